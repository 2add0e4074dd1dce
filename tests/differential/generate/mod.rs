//! Valid programs that end, made from a seed. Some end in a run-time error, on purpose.
//!
//! Q, Codecraft and COMP 422 have generators of their own here, for what a student's compiler is not
//! asked: floats, strings, narrow types, effects within expressions, and Q again as C.

mod codecraft;
mod comp422;
mod counting;
mod from_grammar;
mod q;
mod sweeps;
mod writer;

use qc::{Language, Word};
use writer::Writer;

#[derive(Default)]
pub struct Generated {
    pub file_name: String,
    /// Without it, the file's extension gives the language.
    pub language: Option<Language>,
    pub text: String,
    pub input: String,
    /// The integer width of a Wolf or P4 program.
    pub word: Option<Word>,
    /// Whether it may use floats or build strings, which `.crafted` may refuse.
    pub rich: bool,
    /// A Q program again as C, for `in_c.h`.
    pub c: Option<String>,
}

/// The languages take turns, so that any run of seeds has them all.
pub fn generate(seed: u64) -> Generated {
    let writer = Writer::new(seed);
    let turn = (seed / 10) as usize;
    let word = [Word::Bits16, Word::Bits32][turn % 2];
    let dialects: Vec<Language> = Language::dialects().collect();
    let built_in = |name| Language::named(name).unwrap();
    let (extension, program) = match seed % 10 {
        0 => (
            "wolf",
            from_grammar::program(built_in("wolf"), Some(word), seed),
        ),
        1 => (
            "p4",
            from_grammar::program(built_in("p4"), Some(word), seed),
        ),
        2 | 3 => ("q", q::program(writer)),
        4 => ("src", comp422::program(writer)),
        5 | 6 => {
            let dialect = dialects[(2 * turn + seed as usize % 2) % dialects.len()];
            (dialect.name(), from_grammar::program(dialect, None, seed))
        }
        7 => sweeps::program(writer),
        _ => ("craft", codecraft::program(writer)),
    };
    Generated {
        file_name: format!("seed{seed}.{extension}"),
        ..program
    }
}

impl Generated {
    pub fn extension(&self) -> &str {
        self.file_name.rsplit('.').next().unwrap_or_default()
    }
}
