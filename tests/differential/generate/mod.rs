//! Valid programs that end, made from a seed. Some end in a run-time error, on purpose.

mod codecraft;
mod comp422;
mod counting;
mod q;
mod wolf_and_p4;
mod writer;

use writer::Writer;

#[derive(Default)]
pub struct Generated {
    /// Its extension gives the language.
    pub file_name: String,
    pub text: String,
    pub input: String,
    /// The integer width of a Wolf or P4 program.
    pub word: Option<u32>,
    /// Whether it may use floats or build strings, which VirtMach and `.crafted` may refuse.
    pub rich: bool,
    /// A Q program again as C, for `oracle.h`.
    pub c: Option<String>,
}

/// The languages take turns, so that any run of seeds has them all.
pub fn generate(seed: u64) -> Generated {
    let writer = Writer::new(seed);
    let (extension, program) = match seed % 8 {
        0 => ("wolf", wolf_and_p4::wolf(writer)),
        1 => ("p4", wolf_and_p4::p4(writer)),
        2 | 3 => ("q", q::program(writer)),
        4 => ("src", comp422::program(writer)),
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
