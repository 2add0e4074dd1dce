//! What follows the code in memory: globals, constants, arrays, texts, and last the heap.

use std::collections::BTreeSet;

use super::WORD;
use super::code::{Location, MoonCode, MoonSymbol};
use crate::backend::words::{WordArray, WordProgram};

/// Some memory, and the label of its start.
pub struct Datum {
    pub label: Option<MoonSymbol>,
    pub contents: Contents,
}

pub enum Contents {
    /// This many bytes, which start as zero.
    Reserved(i64),
    Words(Vec<i32>),
    AddressOf(MoonSymbol),
    /// A zero byte follows it.
    Text(String),
    /// This many bytes, up to the next word.
    Padding(i64),
}

impl Datum {
    pub fn bytes(&self) -> i64 {
        match &self.contents {
            Contents::Reserved(bytes) | Contents::Padding(bytes) => *bytes,
            Contents::Words(words) => words.len() as i64 * WORD,
            Contents::AddressOf(_) => WORD,
            Contents::Text(text) => text.len() as i64 + 1,
        }
    }
}

/// The data that the code uses, in the order of its addresses.
pub fn lay_out(program: &WordProgram, code: &MoonCode) -> Vec<Datum> {
    let mut symbols: BTreeSet<MoonSymbol> = code.used_symbols().collect();
    symbols.extend(globals_shown_by_errors(code));
    let mut data = Vec::new();
    let mut last_array = None;
    for &symbol in &symbols {
        let contents = match symbol {
            MoonSymbol::Global(_) => Contents::Reserved(WORD),
            MoonSymbol::Constant(number) => Contents::Words(vec![number]),
            MoonSymbol::HeapEnd => Contents::AddressOf(MoonSymbol::StackLimit),
            MoonSymbol::Text(index) => Contents::Text(code.texts[index].clone()),
            MoonSymbol::Element(index, _) => {
                if last_array != Some(index) && program.heap != Some(index) {
                    add_array(&mut data, index, &program.arrays[index], &symbols);
                }
                last_array = Some(index);
                continue;
            }
            _ => continue,
        };
        let label = Some(symbol);
        data.push(Datum { label, contents });
    }
    let bytes: i64 = data.iter().map(Datum::bytes).sum();
    if bytes % WORD != 0 {
        data.push(Datum {
            label: None,
            contents: Contents::Padding(WORD - bytes % WORD),
        });
    }
    if let Some(index) = program.heap {
        add_array(&mut data, index, &program.arrays[index], &symbols);
    }
    if symbols.contains(&MoonSymbol::StackLimit) || symbols.contains(&MoonSymbol::HeapEnd) {
        data.push(Datum {
            label: Some(MoonSymbol::StackLimit),
            contents: Contents::Reserved(0),
        });
    }
    data
}

/// No instruction need name these, but a failed check reads them.
fn globals_shown_by_errors(code: &MoonCode) -> Vec<MoonSymbol> {
    let mut globals = Vec::new();
    for check in code.instructions.iter().filter_map(|it| it.check) {
        for location in check.words() {
            if let Location::Global(variable) = location {
                globals.push(MoonSymbol::Global(variable));
            }
        }
    }
    globals
}

/// Adds an array in pieces, cut wherever the code has a label for one of its words.
fn add_array(data: &mut Vec<Datum>, index: usize, array: &WordArray, used: &BTreeSet<MoonSymbol>) {
    let mut cuts = vec![0];
    for &symbol in used.range(MoonSymbol::Element(index, 1)..=MoonSymbol::Element(index, i64::MAX))
    {
        if let MoonSymbol::Element(_, offset) = symbol {
            cuts.push(offset);
        }
    }
    let last_cut = cuts[cuts.len() - 1];
    cuts.push(last_cut.max(array.words as i64 * WORD));
    for pair in cuts.windows(2) {
        let (start, end) = (pair[0], pair[1]);
        let initial = (start / WORD) as usize..(end / WORD) as usize;
        let contents = match array.initial.get(initial) {
            Some(words) if !words.is_empty() => Contents::Words(words.to_vec()),
            _ => Contents::Reserved(end - start),
        };
        let label = Some(MoonSymbol::Element(index, start));
        data.push(Datum { label, contents });
    }
}
