//! Where strings live: a stack of slots beside the engine's own stack.
//!
//! Every string constant, variable and element is a slot, so no engine ever holds a pointer to text.
//! Slots share their text until one changes it; a slot that owns its text grows it in place.

use std::cmp::Ordering;
use std::rc::Rc;

/// A slot's number: among the globals and constants, or in the current call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    Global(usize),
    Local(usize),
}

/// `None` is an element that was never set. It reads as the empty string.
type Text = Option<Rc<String>>;

/// What a string costs beyond its characters.
const OVERHEAD: usize = 64;

pub struct OutOfMemory;

#[derive(Default)]
pub struct Strings {
    slots: Vec<Text>,
    /// Where the current call's slots start, and where each caller's did.
    base: usize,
    bases: Vec<usize>,
    /// Arguments on their way to a function, or a result on its way back.
    passing: Vec<Text>,
    /// At least the bytes in use. Nothing is taken off until it reaches `room`.
    estimate: usize,
    /// The bytes that strings may use.
    pub room: usize,
    /// The bytes that the last long operation went through, for an engine that measures its work.
    pub bytes_handled: usize,
}

impl Slot {
    pub fn offset(self, by: usize) -> Slot {
        match self {
            Slot::Global(index) => Slot::Global(index + by),
            Slot::Local(index) => Slot::Local(index + by),
        }
    }
}

impl Strings {
    /// Makes the global slots, of which the first hold the constants.
    pub fn start(&mut self, constants: &[String], slots: usize) -> Result<(), OutOfMemory> {
        self.reserve(slots.saturating_mul(size_of::<Text>()))?;
        self.slots = constants
            .iter()
            .map(|text| Some(Rc::new(text.clone())))
            .collect();
        self.slots.resize(slots, None);
        Ok(())
    }

    #[inline]
    fn index(&self, slot: Slot) -> usize {
        match slot {
            Slot::Global(index) => index,
            Slot::Local(index) => self.base + index,
        }
    }

    #[inline]
    pub fn get(&self, slot: Slot) -> &str {
        self.slots[self.index(slot)]
            .as_deref()
            .map_or("", String::as_str)
    }

    /// A slot as it is in the call `depth` levels out, counting only calls that have strings.
    pub fn peek(&self, slot: Slot, depth: usize) -> Option<&str> {
        let base = if depth == 0 {
            self.base
        } else {
            *self.bases.get(self.bases.len().checked_sub(depth)?)?
        };
        let index = match slot {
            Slot::Global(index) => index,
            Slot::Local(index) => base + index,
        };
        self.slots.get(index)?.as_deref().map(String::as_str)
    }

    pub fn is_set(&self, slot: Slot) -> bool {
        self.slots[self.index(slot)].is_some()
    }

    /// Most comparisons are between copies of one string, or are settled by the first byte.
    #[inline(always)]
    pub fn order(&mut self, left: Slot, right: Slot) -> Ordering {
        let (left, right) = (self.get(left).as_bytes(), self.get(right).as_bytes());
        if std::ptr::eq(left, right) || left.first() != right.first() {
            return left.first().cmp(&right.first());
        }
        let order = left.cmp(right);
        self.bytes_handled = left.len();
        order
    }

    #[inline(always)]
    pub fn assign(&mut self, from: Slot, to: Slot) {
        // Slot 0 is the empty string, which makes the target count as set.
        let text = self.slots[self.index(from)]
            .as_ref()
            .or(self.slots[0].as_ref())
            .cloned();
        let to = self.index(to);
        self.slots[to] = text;
    }

    pub fn set(&mut self, slot: Slot, text: &str) -> Result<(), OutOfMemory> {
        self.fill(self.index(slot), text, "")
    }

    pub fn join(&mut self, left: Slot, right: Slot, to: Slot) -> Result<(), OutOfMemory> {
        let (left, right, to) = (self.index(left), self.index(right), self.index(to));
        if right == to && self.prepend(left, to) {
            return Ok(());
        }
        let tail = self.slots[right].clone();
        let tail = tail.as_deref().map_or("", String::as_str);
        if left == to
            && let Some(own) = self.slots[to].as_mut().and_then(Rc::get_mut)
        {
            if own.capacity() - own.len() >= tail.len() {
                own.push_str(tail);
                return Ok(());
            }
            return self.grow(to, tail);
        }
        let head = self.slots[left].clone();
        self.fill(to, head.as_deref().map_or("", String::as_str), tail)
    }

    /// Puts one slot's text before another's, if that one's own buffer has room.
    fn prepend(&mut self, head: usize, to: usize) -> bool {
        let Ok([Some(head), Some(text)]) = self.slots.get_disjoint_mut([head, to]) else {
            return false;
        };
        let Some(own) = Rc::get_mut(text).filter(|own| own.capacity() - own.len() >= head.len())
        else {
            return false;
        };
        own.insert_str(0, head);
        self.bytes_handled = own.len();
        true
    }

    /// Appends, leaving room for more so that building a string piece by piece takes linear time.
    #[cold]
    fn grow(&mut self, index: usize, tail: &str) -> Result<(), OutOfMemory> {
        let length = self.slots[index].as_ref().map_or(0, |text| text.len());
        let extra = tail.len().max(length / 4).max(OVERHEAD);
        self.reserve(extra)?;
        if let Some(own) = self.slots[index].as_mut().and_then(Rc::get_mut) {
            own.try_reserve_exact(extra).map_err(|_| OutOfMemory)?;
            own.push_str(tail);
        }
        Ok(())
    }

    /// Makes a slot hold `head` then `tail`, in the buffer that it has if it can.
    #[inline]
    fn fill(&mut self, index: usize, head: &str, tail: &str) -> Result<(), OutOfMemory> {
        let length = head.len() + tail.len();
        self.bytes_handled = length;
        if let Some(own) = self.slots[index]
            .as_mut()
            .and_then(Rc::get_mut)
            .filter(|own| own.capacity() >= length)
        {
            own.clear();
            own.extend([head, tail]);
            return Ok(());
        }
        self.slots[index] = None;
        // Rounding up leaves room to add a little at either end.
        let capacity = length.next_multiple_of(OVERHEAD / 2);
        self.reserve(capacity + OVERHEAD)?;
        let mut text = String::new();
        text.try_reserve_exact(capacity).map_err(|_| OutOfMemory)?;
        text.extend([head, tail]);
        self.slots[index] = Some(Rc::new(text));
        Ok(())
    }

    pub fn pass(&mut self, slot: Slot) {
        self.passing.push(self.slots[self.index(slot)].clone());
    }

    /// Takes a call's result, or drops it.
    pub fn receive(&mut self, slot: Option<Slot>) {
        let text = self.passing.pop().flatten();
        if let Some(index) = slot.map(|slot| self.index(slot)) {
            self.slots[index] = text;
        }
    }

    /// Starts a call. Its first slots take the arguments that were passed.
    pub fn enter(&mut self, slots: usize) -> Result<(), OutOfMemory> {
        self.bytes_handled = slots.saturating_mul(size_of::<Text>());
        self.reserve((slots + 1).saturating_mul(size_of::<Text>()))?;
        self.slots.try_reserve(slots).map_err(|_| OutOfMemory)?;
        self.bases
            .push(std::mem::replace(&mut self.base, self.slots.len()));
        self.slots.append(&mut self.passing);
        self.slots.resize(self.base + slots, None);
        Ok(())
    }

    pub fn leave(&mut self) {
        self.slots.truncate(self.base);
        self.base = self.bases.pop().unwrap_or_default();
    }

    #[inline]
    fn reserve(&mut self, bytes: usize) -> Result<(), OutOfMemory> {
        if self.estimate.saturating_add(bytes) > self.room {
            self.estimate = self.bytes();
            // Insisting on some slack keeps a nearly full store from being recounted at every step.
            if self.estimate.saturating_add(bytes) > self.room - self.room / 32 {
                return Err(OutOfMemory);
            }
        }
        self.estimate += bytes;
        Ok(())
    }

    /// The bytes in use, with shared text counted once.
    #[cold]
    pub fn bytes(&self) -> usize {
        let share =
            |text: &Rc<String>| (text.capacity() + OVERHEAD).div_ceil(Rc::strong_count(text));
        size_of_val(&self.slots[..]) + self.slots.iter().flatten().map(share).sum::<usize>()
    }
}
