//! Files as people save them: encodings and the marks that editors leave.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::limits::MAX_SOURCE_BYTES;

/// Why a file's bytes cannot be a source.
#[derive(Clone, Copy, Debug)]
pub enum Unreadable {
    TooLarge,
    Binary,
    RichText,
}

/// Refuses a file so large that its offsets might not fit in a [`Span`](super::Span).
pub fn check_size(bytes: usize) -> Result<(), Unreadable> {
    if bytes > MAX_SOURCE_BYTES {
        return Err(Unreadable::TooLarge);
    }
    Ok(())
}

/// A file's text.
pub struct Decoded {
    pub text: String,
    /// Where the first character is that had to be guessed at, if the guess is in doubt.
    pub doubt: Option<usize>,
}

/// The text of a file in UTF-8, UTF-16 or Windows-1252.
pub fn decode(bytes: Vec<u8>) -> Result<Decoded, Unreadable> {
    check_size(bytes.len())?;
    let encoding = sniff_encoding(&bytes);
    let decoded = if encoding == UTF_8 {
        match String::from_utf8(bytes) {
            Ok(text) => Decoded { text, doubt: None },
            Err(error) => decode_mixture(error.as_bytes()),
        }
    } else {
        // Tools that add a Ctrl-Z add one byte, even to UTF-16.
        let whole_units = &bytes[..bytes.len() & !1];
        let text = encoding.decode_with_bom_removal(whole_units).0.into_owned();
        Decoded { text, doubt: None }
    };
    if looks_binary(&decoded.text) {
        return Err(Unreadable::Binary);
    }
    if decoded.text.starts_with("{\\rtf") {
        return Err(Unreadable::RichText);
    }
    Ok(decoded)
}

/// What is valid UTF-8 stays so, and each other byte is taken as Windows-1252:
/// `61 C3 B1 6F 20 E9` is `año é`. Only a file that is plainly all Windows-1252 leaves no doubt.
fn decode_mixture(bytes: &[u8]) -> Decoded {
    let mut text = String::new();
    let mut first_guess = None;
    let mut has_utf8 = false;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        has_utf8 |= !chunk.valid().is_ascii();
        if !chunk.invalid().is_empty() {
            first_guess.get_or_insert(text.len());
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        }
    }
    let is_in_doubt = has_utf8 || !looks_western(&text);
    let doubt = if is_in_doubt { first_guess } else { None };
    Decoded { text, doubt }
}

/// Text from another code page, read as Windows-1252, has rows of accented letters (Russian `Ïðèâåò`)
/// or signs in the middle of its words (Polish `b³¹d`).
fn looks_western(text: &str) -> bool {
    let is_accented = |c: char| !c.is_ascii() && c.is_alphabetic();
    let is_odd_sign = |c: char| {
        !c.is_ascii() && !c.is_alphabetic() && !is_blank(c) && !"‘’“”«»¿¡´–—…·×÷°".contains(c)
    };
    let mut before = [' '; 2];
    for c in text.chars() {
        let is_row = is_accented(before[0]) && is_accented(before[1]) && is_accented(c);
        let is_inside_word =
            is_odd_sign(before[1]) && before[0].is_alphabetic() && c.is_alphabetic();
        let is_pair_of_signs = is_odd_sign(before[1]) && is_odd_sign(c);
        if is_row || is_inside_word || is_pair_of_signs || !c.is_ascii() && c.is_control() {
            return false;
        }
        before = [before[1], c];
    }
    true
}

/// UTF-16 shows by its byte-order mark, or by the zero half of its first character.
pub fn sniff_encoding(bytes: &[u8]) -> &'static Encoding {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) => encoding,
        (None, [1..=126, 0, ..]) => UTF_16LE,
        (None, [0, 1..=126, ..]) => UTF_16BE,
        _ => UTF_8,
    }
}

/// One control character may be a typing mistake, or part of a string; many at the start are no text at all.
fn looks_binary(text: &str) -> bool {
    let controls = text
        .chars()
        .take(256)
        .filter(|c| c.is_ascii_control() && !c.is_whitespace());
    text.starts_with("%PDF-") || controls.count() > 8
}

/// Removes a leading byte-order mark and a trailing Ctrl-Z.
pub fn trim_file_marks(text: &mut String) {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    if let Some(kept) = text.trim_end_matches(['\r', '\n']).strip_suffix('\x1a') {
        text.truncate(kept.trim_end_matches('\x1a').len());
    }
}

/// White space, including the invisible kinds that come with pasted text.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}')
}
