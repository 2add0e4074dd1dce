//! Strings as 64-bit values, so that an engine copies, stores and passes one like any number.
//!
//! ```text
//! short:  | up to 7 bytes of text, padded with zeros | length   |    zero is the empty string
//! long:   | 32-bit hash | 28-bit number of its entry | LONG bit |
//! ```
//!
//! A long string's entry says where its bytes are. Bytes in use never change, so strings share them:
//! `s + "!"` writes the `!` just after `s` if that place is free, and copies nothing else. Building a
//! string piece by piece therefore takes linear time, whoever else holds its earlier values.
//!
//! Nothing counts references. When the allowance runs out, the engine shows all of its memory to
//! [`StringHeap::collect`], which keeps whatever a word there could stand for.

use std::cmp::Ordering;

/// The bit that marks a long string.
pub const LONG: i64 = 8;
/// The low bits, which hold a short string's length, or [`LONG`].
pub const LENGTH_BITS: i64 = 15;
const MAX_SHORT: usize = 7;
const MAX_ENTRIES: usize = 1 << 28;

/// Marks a byte that no string uses. UTF-8 never contains it.
const FREE: u8 = 0xFF;
/// A joined string of at least this length gets free bytes on both sides to grow into.
const ROOMY: usize = 64;

/// What may always be allocated between two collections, in bytes.
const MIN_ALLOWANCE: usize = 512 << 10;
/// What an entry takes from the allowance. It is more than its size, to keep the table small.
const ENTRY_COST: usize = 128;

/// The allowance has run out. Nothing has changed, and this many bytes are wanted.
#[derive(Clone, Copy, Debug)]
pub struct NeedsRoom(pub usize);

/// One that is not in use has no length.
#[derive(Clone, Copy, Default)]
struct StringEntry {
    start: usize,
    length: usize,
    hash: u32,
}

/// The text of every long string in a run.
#[derive(Default)]
pub struct StringHeap {
    bytes: Vec<u8>,
    entries: Vec<StringEntry>,
    unused_entries: Vec<usize>,
    /// The value of each of the program's `texts`.
    constants: Vec<i64>,
    /// The bytes that may still be allocated before the next collection.
    allowance: usize,
    /// The bytes that the last long operation went through, for an engine that measures its work.
    pub bytes_handled: usize,
}

/// Whether two different values might still be the same text: both are long, with the same hash.
#[inline(always)]
pub fn need_comparing(left: i64, right: i64) -> bool {
    let entry_bits = ((left & right & LONG) as u64) << 29;
    ((left ^ right) as u64).wrapping_sub(1) < entry_bits
}

/// `left + right`, if that is short.
#[inline(always)]
pub fn join_short(left: i64, right: i64) -> Option<i64> {
    let (left_length, right_length) = (left & LENGTH_BITS, right & LENGTH_BITS);
    if left_length + right_length >= LONG {
        return None;
    }
    let tail = (right - right_length) as u64 >> (8 * left_length);
    Some((left | tail as i64) + right_length)
}

impl StringHeap {
    /// Starts with a program's constants, which are never collected.
    pub fn new(texts: &[String]) -> Self {
        let mut strings = StringHeap::default();
        for text in texts {
            let value = short(text).unwrap_or_else(|| strings.add_text(text));
            strings.constants.push(value);
        }
        strings.allowance = MIN_ALLOWANCE;
        strings
    }

    /// The value of the program's text with this number.
    pub fn constant(&self, index: u32) -> i64 {
        self.constants[index as usize]
    }

    /// A string's UTF-8. `spare` is where a short one is unpacked.
    #[inline]
    pub fn text<'a>(&'a self, string: i64, spare: &'a mut [u8; 8]) -> &'a [u8] {
        if let Some(entry) = self.entry(string) {
            return &self.bytes[entry.start..entry.end()];
        }
        *spare = string.to_be_bytes();
        &spare[..string as usize & MAX_SHORT]
    }

    /// The string with this text.
    #[inline]
    pub fn make(&mut self, text: &str) -> Result<i64, NeedsRoom> {
        if let Some(string) = short(text) {
            return Ok(string);
        }
        self.reserve(text.len())?;
        Ok(self.add_text(text))
    }

    /// The order of the two texts, byte by byte.
    #[inline]
    pub fn order(&mut self, left: i64, right: i64) -> Ordering {
        if left == right || (left | right) & LONG == 0 {
            return (left as u64).cmp(&(right as u64));
        }
        self.bytes_handled = self.length(left).min(self.length(right));
        let (mut left_spare, mut right_spare) = ([0; 8], [0; 8]);
        let left = self.text(left, &mut left_spare);
        left.cmp(self.text(right, &mut right_spare))
    }

    /// `left + right`
    pub fn join(&mut self, left: i64, right: i64) -> Result<i64, NeedsRoom> {
        if let Some(string) = join_short(left, right) {
            return Ok(string);
        }
        let (left_length, right_length) = (self.length(left), self.length(right));
        let length = left_length.saturating_add(right_length);
        let start = match (self.entry(left), self.entry(right)) {
            (Some(head), _) if head.end() == self.bytes.len() => {
                self.reserve(right_length)?;
                self.append(right);
                head.start
            }
            (Some(head), _) if self.is_free(head.end(), right_length) => {
                self.reserve(0)?;
                self.write_at(head.end(), right);
                head.start
            }
            (_, Some(tail))
                if tail.start >= left_length
                    && self.is_free(tail.start - left_length, left_length) =>
            {
                self.reserve(0)?;
                self.write_at(tail.start - left_length, left);
                tail.start - left_length
            }
            _ => {
                let margin = if length < ROOMY { 0 } else { length / 8 };
                self.reserve(length.saturating_add(2 * margin))?;
                let start = self.bytes.len() + margin;
                self.bytes.resize(start, FREE);
                self.append(left);
                self.append(right);
                self.bytes.resize(start + length + margin, FREE);
                start
            }
        };
        Ok(self.add_entry(start, length))
    }

    /// The bytes in use, with whatever has yet to be collected.
    pub fn size(&self) -> usize {
        self.bytes.len() + size_of_val(&self.entries[..])
    }

    /// Brings the next collection forward, so that strings grow by at most `room` before it.
    pub fn stay_within(&mut self, room: usize) {
        self.allowance = self.allowance.min(room);
    }

    /// Frees every string that no word of `roots` stands for. A number that happens to look like a
    /// string only keeps that string a little longer.
    pub fn collect(&mut self, roots: &[&[i64]]) {
        let mut is_live = vec![false; self.entries.len()];
        let mut words = 0;
        for &part in roots.iter().chain([&&self.constants[..]]) {
            words += part.len();
            for &word in part {
                let entry = self.entry(word);
                if entry.is_some_and(|entry| entry.length > 0 && entry.hash == hash_in(word)) {
                    is_live[entry_number(word)] = true;
                }
            }
        }
        let used = is_live.iter().rposition(|&live| live);
        self.entries.truncate(used.map_or(0, |last| last + 1));
        self.unused_entries.clear();
        let mut survivors = Vec::new();
        for number in (0..self.entries.len()).rev() {
            if is_live[number] {
                survivors.push(number);
            } else {
                self.entries[number] = StringEntry::default();
                self.unused_entries.push(number);
            }
        }
        self.compact(survivors);
        // The next collection is paid for by at least as much allocation as it will have to look at.
        self.allowance = self.size().saturating_mul(2);
        self.allowance = self.allowance.saturating_add(MIN_ALLOWANCE + 4 * words);
    }

    /// Makes sure of an allocation that has just asked for a collection. Fails if the system cannot.
    pub fn grant(&mut self, NeedsRoom(bytes): NeedsRoom) -> bool {
        self.allowance = self.allowance.saturating_add(bytes);
        self.has_capacity(bytes)
    }

    /// Slides the survivors' bytes down over the gaps. StringHeap that overlap move together.
    fn compact(&mut self, mut survivors: Vec<usize>) {
        survivors.sort_unstable_by_key(|&number| self.entries[number].start);
        // Everything before `read` has been dealt with, and has moved down by `shift`.
        let (mut read, mut shift) = (0, 0);
        for number in survivors {
            let entry = self.entries[number];
            if entry.start > read {
                shift += entry.start - read;
                read = entry.start;
            }
            if entry.end() > read && shift > 0 {
                self.bytes.copy_within(read..entry.end(), read - shift);
            }
            read = read.max(entry.end());
            self.entries[number].start -= shift;
        }
        self.bytes.truncate(read - shift);
    }

    #[inline]
    fn entry(&self, string: i64) -> Option<StringEntry> {
        if string & LENGTH_BITS != LONG {
            return None;
        }
        self.entries.get(entry_number(string)).copied()
    }

    #[inline]
    fn length(&self, string: i64) -> usize {
        match self.entry(string) {
            Some(entry) => entry.length,
            None => string as usize & MAX_SHORT,
        }
    }

    #[inline]
    fn is_free(&self, start: usize, length: usize) -> bool {
        let bytes = self.bytes[start..].get(..length);
        bytes.is_some_and(|bytes| bytes.iter().all(|&byte| byte == FREE))
    }

    /// Takes one entry and some new bytes from the allowance.
    #[inline]
    fn reserve(&mut self, bytes: usize) -> Result<(), NeedsRoom> {
        let cost = bytes.saturating_add(ENTRY_COST);
        if cost > self.allowance || !self.has_capacity(bytes) {
            return Err(NeedsRoom(cost));
        }
        self.allowance -= cost;
        self.bytes_handled = bytes;
        Ok(())
    }

    #[inline]
    fn has_capacity(&mut self, bytes: usize) -> bool {
        let has_entry = !self.unused_entries.is_empty()
            || self.entries.len() < MAX_ENTRIES && self.entries.try_reserve(1).is_ok();
        // The spare bytes let `append` write a short string as one word.
        has_entry && self.bytes.try_reserve(bytes.saturating_add(8)).is_ok()
    }

    #[inline]
    fn append(&mut self, string: i64) {
        if let Some(entry) = self.entry(string) {
            return self.bytes.extend_from_within(entry.start..entry.end());
        }
        let end = self.bytes.len() + self.length(string);
        self.bytes.extend_from_slice(&string.to_be_bytes());
        self.bytes.truncate(end);
    }

    fn write_at(&mut self, start: usize, string: i64) {
        let length = self.length(string);
        match self.entry(string) {
            Some(entry) => self.bytes.copy_within(entry.start..entry.end(), start),
            None => self.bytes[start..][..length].copy_from_slice(&string.to_be_bytes()[..length]),
        }
    }

    fn add_text(&mut self, text: &str) -> i64 {
        let start = self.bytes.len();
        self.bytes.extend_from_slice(text.as_bytes());
        self.add_entry(start, text.len())
    }

    #[inline]
    fn add_entry(&mut self, start: usize, length: usize) -> i64 {
        let hash = hash(&self.bytes[start..start + length]);
        let number = self.unused_entries.pop().unwrap_or(self.entries.len());
        if number == self.entries.len() {
            self.entries.push(StringEntry::default());
        }
        self.entries[number] = StringEntry {
            start,
            length,
            hash,
        };
        i64::from(hash) << 32 | (number as i64) << 4 | LONG
    }
}

impl StringEntry {
    fn end(self) -> usize {
        self.start + self.length
    }
}

#[inline]
fn short(text: &str) -> Option<i64> {
    if text.len() > MAX_SHORT {
        return None;
    }
    let mut string = text.len() as i64;
    for (position, byte) in text.bytes().enumerate() {
        string |= i64::from(byte) << (56 - 8 * position);
    }
    Some(string)
}

fn entry_number(string: i64) -> usize {
    (string as u32 >> 4) as usize
}

fn hash_in(string: i64) -> u32 {
    (string >> 32) as u32
}

/// Looks only at a long text's length, ends and middle, so that it takes the same time for any.
#[inline]
fn hash(text: &[u8]) -> u32 {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let last = text.len() - 8;
    let mut mixed = text.len() as u64;
    for start in [0, last / 2, last] {
        let word = text[start..].first_chunk().copied().unwrap_or_default();
        mixed = (mixed.rotate_left(29) ^ u64::from_le_bytes(word)).wrapping_mul(ODD);
    }
    (mixed >> 32) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    const PIECES: [&str; 7] = ["", "a", "\0", "ñ", "seven..", "eight...", "a longer piece"];

    fn text_of(strings: &StringHeap, string: i64) -> String {
        String::from_utf8(strings.text(string, &mut [0; 8]).to_vec()).unwrap()
    }

    fn join(strings: &mut StringHeap, left: i64, right: i64, roots: &[i64]) -> i64 {
        loop {
            match strings.join(left, right) {
                Ok(joined) => return joined,
                Err(wanted) => {
                    strings.collect(&[roots, &[left, right]]);
                    assert!(strings.grant(wanted));
                }
            }
        }
    }

    #[test]
    fn they_behave_like_plain_strings_through_joins_and_collections() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut strings = StringHeap::new(&PIECES.map(String::from));
        let (mut values, mut model) = ([0; 8], [const { String::new() }; 8]);
        for _ in 0..30_000 {
            let mut pick = || match random.usize(..8 + PIECES.len()) {
                at if at < 8 && model[at].len() < 2000 => (values[at], model[at].clone()),
                at => {
                    let piece = at % PIECES.len();
                    (strings.constant(piece as u32), PIECES[piece].to_owned())
                }
            };
            let ((left, head), (right, tail)) = (pick(), pick());
            assert_eq!(strings.order(left, right), head.cmp(&tail));
            if !need_comparing(left, right) {
                assert_eq!(left == right, head == tail);
            }
            let target = random.usize(..8);
            values[target] = join(&mut strings, left, right, &values);
            model[target] = head + &tail;
            if random.usize(..50) == 0 {
                strings.collect(&[&values]);
            }
            assert_eq!(values.map(|value| text_of(&strings, value)), model);
        }
    }

    #[test]
    fn strings_that_grow_by_turns_at_both_ends_are_seldom_copied() {
        let mut strings = StringHeap::new(&["x".to_owned()]);
        let (piece, mut values, mut copied) = (strings.constant(0), [0; 2], 0);
        for turn in 0..100_000 {
            let longer = join(&mut strings, values[turn % 2], piece, &values);
            copied += std::mem::take(&mut strings.bytes_handled);
            values[turn % 2] = join(&mut strings, piece, longer, &values);
            copied += std::mem::take(&mut strings.bytes_handled);
        }
        assert_eq!(text_of(&strings, values[0]), "x".repeat(100_000));
        assert!(copied < 50 * 200_000, "{copied}");
        assert!(strings.size() < 2 << 20, "{}", strings.size());
    }
}
