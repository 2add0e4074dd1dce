//! Gives each symbol a name that Moon allows and that no other has. The source's own names go first.

use rustc_hash::{FxHashMap, FxHashSet};

use super::MoonProgram;
use super::code::{MoonSymbol, Resident};
use crate::backend::words::{Wish, WordProgram};
use crate::machines::moon::{TOP_ADDRESS, is_reserved};
use crate::quads::MAIN;

/// The most characters that are kept of a name, so that no line is too long for the course's simulator.
const LONGEST_NAME: usize = 40;

#[derive(Default)]
pub struct SymbolNames {
    names: FxHashMap<MoonSymbol, String>,
    taken: FxHashSet<String>,
    /// How many labels each function has named.
    label_counts: FxHashMap<usize, usize>,
}

impl SymbolNames {
    /// Names the functions, the data, and the labels that something jumps to.
    pub fn new(program: &MoonProgram) -> Self {
        let used: FxHashSet<MoonSymbol> = program.code.used_symbols().collect();
        let mut symbols = Vec::new();
        for &label in program.code.instructions.iter().flat_map(|it| &it.labels) {
            if used.contains(&label) || label == MoonSymbol::Function(MAIN) {
                symbols.push(label);
            }
        }
        symbols.extend(program.data.iter().filter_map(|datum| datum.label));
        symbols.sort_by_key(|&symbol| rank(&program.words, symbol));

        let mut names = SymbolNames::default();
        names
            .names
            .insert(MoonSymbol::TopAddress, TOP_ADDRESS.into());
        for symbol in symbols {
            let wanted = names.wanted(&program.words, symbol);
            names.give(symbol, &wanted);
        }
        names
    }

    /// `None` for a label that nothing jumps to.
    pub fn get(&self, symbol: MoonSymbol) -> Option<&str> {
        self.names.get(&symbol).map(String::as_str)
    }

    fn wanted(&mut self, program: &WordProgram, symbol: MoonSymbol) -> String {
        let named = |resident, otherwise: &str| {
            source_name(program, resident).unwrap_or_else(|| otherwise.to_owned())
        };
        match symbol {
            MoonSymbol::Function(MAIN) => "start".into(),
            MoonSymbol::Function(index) => program.functions[index].name.clone(),
            MoonSymbol::Label(function, _) => {
                let count = self.label_counts.entry(function).or_insert(0);
                *count += 1;
                format!("{}_{count}", self.names[&MoonSymbol::Function(function)])
            }
            MoonSymbol::PutText => "putText".into(),
            MoonSymbol::PutTextLoop => "putText_1".into(),
            MoonSymbol::Stop(cause) => cause.label().into(),
            MoonSymbol::OutOfMemory => "NOMEMORY".into(),
            MoonSymbol::TopAddress => TOP_ADDRESS.into(),
            MoonSymbol::Global(variable) => named(Resident::Variable(variable), "word"),
            MoonSymbol::Constant(number @ 0..) => format!("k{number}"),
            MoonSymbol::Constant(number) => format!("kMinus{}", number.unsigned_abs()),
            MoonSymbol::HeapEnd => "heapEnd".into(),
            MoonSymbol::Element(array, 0) => named(Resident::Array(array), "array"),
            MoonSymbol::Element(array, offset) => {
                format!("{}_{offset}", self.names[&MoonSymbol::Element(array, 0)])
            }
            MoonSymbol::Text(index) => format!("text{}", index + 1),
            MoonSymbol::StackLimit => "stackLimit".into(),
        }
    }

    /// `Shape::area` becomes `Shape_area`, the variable `j` becomes `j_`, and a second `x` is `x_2`.
    fn give(&mut self, symbol: MoonSymbol, wanted: &str) {
        let legal = |c: char| if c.is_ascii_alphanumeric() { c } else { '_' };
        let wanted = wanted.replace("::", "_");
        let mut stem: String = wanted.chars().take(LONGEST_NAME).map(legal).collect();
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert(0, 'v');
        }
        let mut name = stem.clone();
        if is_reserved(&name) {
            name.push('_');
        }
        let mut copy = 1;
        while self.taken.contains(&name) {
            copy += 1;
            name = format!("{stem}_{copy}");
        }
        self.taken.insert(name.clone());
        self.names.insert(symbol, name);
    }
}

/// Who chooses first. A label inside a function or an array is named after it, so comes last.
fn rank(program: &WordProgram, symbol: MoonSymbol) -> u8 {
    let is_from_source = match symbol {
        MoonSymbol::Label(..) | MoonSymbol::Element(_, 1..) => return 2,
        MoonSymbol::Function(index) => index != MAIN && !program.functions[index].is_routine,
        MoonSymbol::Global(variable) => matches!(program.variables[variable].name, Wish::Given(_)),
        MoonSymbol::Element(array, _) => matches!(program.arrays[array].name, Wish::Given(_)),
        _ => false,
    };
    if is_from_source { 0 } else { 1 }
}

/// What the source or a routine calls a variable or an array, cut short. A temporary has no name.
pub fn source_name(program: &WordProgram, resident: Resident) -> Option<String> {
    let wish = match resident {
        Resident::Variable(variable) => &program.variables[variable].name,
        Resident::Array(array) => &program.arrays[array].name,
    };
    let (stem, suffix) = match wish {
        Wish::Reserved(name) => (*name, ""),
        Wish::Given(name) => (&**name, ""),
        Wish::Made(stem, suffix) => (&**stem, *suffix),
        Wish::Numbered(_) => return None,
    };
    Some(format!(
        "{}{suffix}",
        &stem[..stem.floor_char_boundary(LONGEST_NAME)]
    ))
}
