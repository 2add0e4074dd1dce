//! Names that the course's sheet allows, as close to the source's as they can be.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::backend::virtmach::assembly::{Opcode, SHEET_NAME_LENGTH, TEXT_WORD, WIDE_INPUT_WORD};
use crate::backend::virtmach::words::Name;

/// A legal name that starts like `stem` and ends with `suffix`.
pub fn shorten(stem: &str, suffix: &str) -> Box<str> {
    let legal = stem
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .skip_while(char::is_ascii_digit);
    let stem: String = legal
        .take(SHEET_NAME_LENGTH.saturating_sub(suffix.len()))
        .collect();
    format!("{}{suffix}", if stem.is_empty() { "v" } else { &stem }).into()
}

/// A different name for each wish. None is an instruction's, in any letter case.
pub fn choose(wishes: &[&Name]) -> Vec<String> {
    let mut order: Vec<usize> = (0..wishes.len()).collect();
    order.sort_by_key(|&index| match wishes[index] {
        Name::Reserved(_) => 0,
        Name::Given(_) => 1,
        Name::Made(_) => 2,
        Name::Numbered(_) => 3,
    });
    let mut namer = Namer {
        taken: [TEXT_WORD, WIDE_INPUT_WORD]
            .map(String::from)
            .into_iter()
            .collect(),
        ..Namer::default()
    };
    let mut names = vec![String::new(); wishes.len()];
    for index in order {
        names[index] = match wishes[index] {
            Name::Reserved(name) => {
                namer.take(name);
                (*name).into()
            }
            Name::Given(name) | Name::Made(name) if namer.take(name) => name.to_string(),
            Name::Given(name) | Name::Made(name) => namer.numbered(name, 2),
            Name::Numbered(letter) => namer.numbered(&letter.to_string(), 1),
        };
    }
    names
}

#[derive(Default)]
struct Namer {
    taken: FxHashSet<String>,
    /// For each way that a name can start, the next number to try.
    counters: FxHashMap<String, u32>,
}

impl Namer {
    fn take(&mut self, name: &str) -> bool {
        Opcode::named(&name.to_ascii_uppercase()).is_none() && self.taken.insert(name.into())
    }

    /// Stems that differ only where the number will stand share a counter, so no name is tried twice.
    fn numbered(&mut self, stem: &str, first: u32) -> String {
        let mut stem = shorten(stem, "0")
            .strip_suffix('0')
            .unwrap_or(stem)
            .to_owned();
        loop {
            let counter = self.counters.entry(stem.clone()).or_insert(first);
            let name = format!("{stem}{counter}");
            if name.len() > SHEET_NAME_LENGTH && stem.len() > 1 {
                stem.pop();
                continue;
            }
            *counter += 1;
            if self.take(&name) {
                return name;
            }
        }
    }
}
