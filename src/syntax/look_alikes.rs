//! Characters that word processors and PDFs put in place of the ones on a keyboard.

use crate::diagnostic::{Diagnostic, codes};
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct LookAlike {
    pub name: &'static str,
    /// Never longer, in bytes, than the character that it replaces.
    pub typed: &'static str,
}

const TABLE: &[(&str, &str, &str)] = &[
    ("“”„‟″«»＂", "a curly double quote", "\""),
    ("‘’‚‛′´ʼ＇", "a curly single quote", "'"),
    ("–", "an en dash", "-"),
    ("—―", "an em dash", "-"),
    ("−－", "a typeset minus sign", "-"),
    ("‐‑‒\u{ad}", "a typeset hyphen", "-"),
    ("×∗⋅·＊", "a typeset multiplication sign", "*"),
    ("÷∕⁄／", "a typeset division sign", "/"),
    ("≤⩽", "a typeset less-or-equal sign", "<="),
    ("≥⩾", "a typeset greater-or-equal sign", ">="),
    ("≠", "a typeset not-equal sign", "!="),
    ("≔", "a typeset assignment sign", ":="),
    ("ˆ∧", "a typeset caret", "^"),
    ("¦∣", "a typeset bar", "|"),
    ("；\u{37e}", "a look-alike of the semicolon", ";"),
    ("：∶", "a look-alike of the colon", ":"),
    ("，", "a full-width comma", ","),
    ("（", "a full-width parenthesis", "("),
    ("）", "a full-width parenthesis", ")"),
    ("［", "a full-width bracket", "["),
    ("］", "a full-width bracket", "]"),
    ("｛", "a full-width brace", "{"),
    ("｝", "a full-width brace", "}"),
    ("＝", "a full-width equals sign", "="),
    ("＋", "a full-width plus sign", "+"),
    ("＜‹", "a look-alike of the less-than sign", "<"),
    ("＞›", "a look-alike of the greater-than sign", ">"),
    ("！", "a full-width exclamation mark", "!"),
    ("ﬀ", "a ligature", "ff"),
    ("ﬁ", "a ligature", "fi"),
    ("ﬂ", "a ligature", "fl"),
    ("ﬃ", "a ligature", "ffi"),
    ("ﬄ", "a ligature", "ffl"),
];

pub fn look_alike(c: char) -> Option<LookAlike> {
    TABLE
        .iter()
        .find(|(characters, ..)| characters.contains(c))
        .map(|&(_, name, typed)| LookAlike { name, typed })
}

impl LookAlike {
    /// `instead` is what to type, which a language may spell in its own way.
    pub fn error(self, c: char, span: Span, instead: &str) -> Diagnostic {
        Diagnostic::new(
            codes::LOOK_ALIKE,
            format!("`{c}` is {}, not `{instead}`", self.name),
        )
        .label(span, format!("type `{instead}` here"))
        .help(
            "text pasted from a PDF or a word processor often has these; replace every one like it",
        )
    }
}
