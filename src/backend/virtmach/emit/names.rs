//! Names that the course's sheet allows, as close to the source's as they can be.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::backend::words::Wish;
use crate::machines::virtmach::{
    Opcode, SHEET_NAME_LENGTH, TEXT_INPUT_WORD, TEXT_WORD, WIDE_INPUT_WORD,
};

/// A legal name that starts like `stem` and ends with `suffix`.
fn shorten(stem: &str, suffix: &str) -> String {
    let legal = stem
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .skip_while(char::is_ascii_digit);
    let stem: String = legal
        .take(SHEET_NAME_LENGTH.saturating_sub(suffix.len()))
        .collect();
    format!("{}{suffix}", if stem.is_empty() { "v" } else { &stem })
}

/// A different name for each wish. None is an instruction's, in any letter case.
pub fn choose(wishes: &[&Wish]) -> Vec<String> {
    let mut order: Vec<usize> = (0..wishes.len()).collect();
    order.sort_by_key(|&index| match wishes[index] {
        Wish::Reserved(_) => 0,
        Wish::Given(_) => 1,
        Wish::Made(..) => 2,
        Wish::Numbered(_) => 3,
    });
    let mut namer = Namer {
        taken: [TEXT_WORD, TEXT_INPUT_WORD, WIDE_INPUT_WORD]
            .map(String::from)
            .into_iter()
            .collect(),
        ..Namer::default()
    };
    let mut names = vec![String::new(); wishes.len()];
    for index in order {
        names[index] = match wishes[index] {
            Wish::Reserved(name) => {
                namer.take(name);
                (*name).into()
            }
            Wish::Given(name) => namer.like(shorten(name, "")),
            Wish::Made(stem, suffix) => namer.like(shorten(stem, suffix)),
            Wish::Numbered(letter) => namer.numbered(&letter.to_string(), 1),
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
    /// The name itself if it is free, and otherwise with a number.
    fn like(&mut self, name: String) -> String {
        if self.take(&name) {
            name
        } else {
            self.numbered(&name, 2)
        }
    }

    /// Whether the name was free. It is not now.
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
