//! The contents of character and string literals.

/// The text between the quotes, with escapes replaced. An unknown escape gives its byte range.
pub fn unquote(literal: &str) -> Result<String, std::ops::Range<usize>> {
    let mut characters = literal.char_indices();
    characters.next();
    characters.next_back();
    let mut text = String::with_capacity(literal.len());
    while let Some((at, c)) = characters.next() {
        text.push(match (c == '\\').then(|| characters.next()).flatten() {
            None => c,
            Some((_, 'n')) => '\n',
            Some((_, 't')) => '\t',
            Some((_, 'r')) => '\r',
            Some((_, '0')) => '\0',
            Some((_, quoted @ ('\\' | '\'' | '"'))) => quoted,
            Some((next, other)) => return Err(at..next + other.len_utf8()),
        });
    }
    Ok(text)
}
