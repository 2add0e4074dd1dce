//! Characters that word processors and PDFs put in place of the ones on a keyboard.

/// A character that resembles something on the keyboard.
#[derive(Clone, Copy)]
pub struct LookAlike {
    pub glyph: Glyph,
    /// Never longer, in bytes, than the character that it replaces.
    pub typed: &'static str,
}

/// What a look-alike really is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Glyph {
    CurlyDoubleQuote,
    CurlySingleQuote,
    EnDash,
    EmDash,
    TypesetMinusSign,
    TypesetHyphen,
    TypesetMultiplicationSign,
    TypesetDivisionSign,
    TypesetLessOrEqualSign,
    TypesetGreaterOrEqualSign,
    TypesetNotEqualSign,
    TypesetAssignmentSign,
    TypesetCaret,
    TypesetBar,
    LookAlikeSemicolon,
    LookAlikeColon,
    FullWidthComma,
    FullWidthParenthesis,
    FullWidthBracket,
    FullWidthBrace,
    FullWidthEqualsSign,
    FullWidthPlusSign,
    LookAlikeLessThanSign,
    LookAlikeGreaterThanSign,
    FullWidthExclamationMark,
    Ligature,
}

const TABLE: &[(&str, Glyph, &str)] = &[
    ("“”„‟″«»＂", Glyph::CurlyDoubleQuote, "\""),
    ("‘’‚‛′´ʼ＇", Glyph::CurlySingleQuote, "'"),
    ("–", Glyph::EnDash, "-"),
    ("—―", Glyph::EmDash, "-"),
    ("−－", Glyph::TypesetMinusSign, "-"),
    ("‐‑‒\u{ad}", Glyph::TypesetHyphen, "-"),
    ("×∗⋅·＊", Glyph::TypesetMultiplicationSign, "*"),
    ("÷∕⁄／", Glyph::TypesetDivisionSign, "/"),
    ("≤⩽", Glyph::TypesetLessOrEqualSign, "<="),
    ("≥⩾", Glyph::TypesetGreaterOrEqualSign, ">="),
    ("≠", Glyph::TypesetNotEqualSign, "!="),
    ("≔", Glyph::TypesetAssignmentSign, ":="),
    ("ˆ∧", Glyph::TypesetCaret, "^"),
    ("¦∣", Glyph::TypesetBar, "|"),
    ("；\u{37e}", Glyph::LookAlikeSemicolon, ";"),
    ("：∶", Glyph::LookAlikeColon, ":"),
    ("，", Glyph::FullWidthComma, ","),
    ("（", Glyph::FullWidthParenthesis, "("),
    ("）", Glyph::FullWidthParenthesis, ")"),
    ("［", Glyph::FullWidthBracket, "["),
    ("］", Glyph::FullWidthBracket, "]"),
    ("｛", Glyph::FullWidthBrace, "{"),
    ("｝", Glyph::FullWidthBrace, "}"),
    ("＝", Glyph::FullWidthEqualsSign, "="),
    ("＋", Glyph::FullWidthPlusSign, "+"),
    ("＜‹", Glyph::LookAlikeLessThanSign, "<"),
    ("＞›", Glyph::LookAlikeGreaterThanSign, ">"),
    ("！", Glyph::FullWidthExclamationMark, "!"),
    ("ﬀ", Glyph::Ligature, "ff"),
    ("ﬁ", Glyph::Ligature, "fi"),
    ("ﬂ", Glyph::Ligature, "fl"),
    ("ﬃ", Glyph::Ligature, "ffi"),
    ("ﬄ", Glyph::Ligature, "ffl"),
];

/// What `c` was probably meant to be, if it is a look-alike.
pub fn look_alike(c: char) -> Option<LookAlike> {
    TABLE
        .iter()
        .find(|(characters, ..)| characters.contains(c))
        .map(|&(_, glyph, typed)| LookAlike { glyph, typed })
}
