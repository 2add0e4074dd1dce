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

/// The text of a file in UTF-8, UTF-16 or Windows-1252.
pub fn decode(bytes: Vec<u8>) -> Result<String, Unreadable> {
    check_size(bytes.len())?;
    let encoding = sniff_encoding(&bytes);
    let text = if encoding == UTF_8 {
        String::from_utf8(bytes).unwrap_or_else(|error| {
            let bytes = error.as_bytes();
            let unmarked = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
            WINDOWS_1252
                .decode_without_bom_handling(unmarked)
                .0
                .into_owned()
        })
    } else {
        // Tools that add a Ctrl-Z add one byte, even to UTF-16.
        let whole_units = &bytes[..bytes.len() & !1];
        encoding.decode_with_bom_removal(whole_units).0.into_owned()
    };
    if looks_binary(&text) {
        return Err(Unreadable::Binary);
    }
    if text.starts_with("{\\rtf") {
        return Err(Unreadable::RichText);
    }
    Ok(text)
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

/// One control character may be a slip, or part of a string; many at the start are no text at all.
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
