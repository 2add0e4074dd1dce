//! One name space of an assembly file: its labels or its variables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Report;
use super::line::Token;
use crate::backend::virtmach::assembly::{Opcode, SHEET_NAME_LENGTH};
use crate::backend::virtmach::codes;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::{did_you_mean, quote};

/// The longest name that the course's interpreter has room for.
const NAME_LENGTH: usize = 23;

pub struct Names<'a> {
    kind: &'static str,
    numbers: FxHashMap<&'a str, u32>,
    /// Each definition, and whether anything uses it.
    defined: Vec<(Token<'a>, bool)>,
    /// Names that already have an error, so that further uses need none.
    excused: FxHashSet<&'a str>,
}

impl<'a> Names<'a> {
    pub fn new(kind: &'static str) -> Self {
        Names {
            kind,
            numbers: FxHashMap::default(),
            defined: Vec::new(),
            excused: FxHashSet::default(),
        }
    }

    /// Whether the name is new. Names are numbered in the order of their definitions.
    pub fn define(&mut self, name: Token<'a>, report: &mut Report) -> bool {
        if let Some(&first) = self.numbers.get(name.text) {
            let message = format!("the {} {} is defined twice", self.kind, quote(name.text));
            let warning = Diagnostic::untyped(codes::DEFINED_TWICE, message)
                .label(name.span, "this one is ignored");
            report.add(warning.label(self.defined[first as usize].0.span, "the first one counts"));
            return false;
        }
        if let Some(error) = illegal(name, report.strict) {
            report.about(name, || error);
        }
        self.numbers.insert(name.text, self.defined.len() as u32);
        self.defined.push((name, false));
        true
    }

    pub fn excuse(&mut self, name: &'a str) {
        self.excused.insert(name);
    }

    pub fn find(&mut self, name: Token<'a>, others: &Names, report: &mut Report) -> Option<u32> {
        let number = self.numbers.get(name.text).copied();
        match number {
            Some(number) => self.defined[number as usize].1 = true,
            None if self.excused.insert(name.text) => {
                report.about(name, || {
                    illegal(name, false).unwrap_or_else(|| self.undefined(name, others))
                });
            }
            None => {}
        }
        number
    }

    pub fn unused(&self) -> impl Iterator<Item = Token<'a>> {
        self.defined
            .iter()
            .filter(|(_, used)| !used)
            .map(|&(name, _)| name)
    }

    fn undefined(&self, name: Token, others: &Names) -> Diagnostic {
        let text = name.text;
        let help = if others.numbers.contains_key(text) {
            format!(
                "`{text}` is a {}, and labels and variables are separate",
                others.kind
            )
        } else if let Some(suggestion) =
            did_you_mean(text, self.defined.iter().map(|(name, _)| name.text))
        {
            suggestion
        } else if self.kind == "label" {
            format!("put `{text}:` before the instruction to go to")
        } else {
            format!("add the line `{text} 0` after the last `STOP`")
        };
        Diagnostic::untyped(
            codes::UNDEFINED_NAME,
            format!("there is no {} `{text}`", self.kind),
        )
        .label(name.span, "not defined")
        .help(help)
    }
}

fn illegal(name: Token, strict: bool) -> Option<Diagnostic> {
    let text = name.text;
    let (code, rule) = if Opcode::named(text).is_some() {
        (codes::ILLEGAL_NAME, "it is an instruction".into())
    } else if name.is_numeric() || !text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        (
            codes::ILLEGAL_NAME,
            "a name is a letter, then letters and digits".into(),
        )
    } else if text.len() > NAME_LENGTH {
        (
            codes::ILLEGAL_NAME,
            format!("the course's machine has room for {NAME_LENGTH} characters"),
        )
    } else if strict && (text.len() > SHEET_NAME_LENGTH || text.contains('_')) {
        (
            codes::NOT_STRICT,
            format!(
                "the course's sheet allows only letters and digits, {SHEET_NAME_LENGTH} at most"
            ),
        )
    } else {
        return None;
    };
    Some(
        Diagnostic::untyped(code, format!("{} cannot be a name", quote(text)))
            .label(name.span, rule),
    )
}
