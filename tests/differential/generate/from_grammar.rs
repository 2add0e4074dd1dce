//! The programs of `qc generate --hard`, for the languages in which those are as rich as any.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex};

use qc::testing::Generator;
use qc::{Language, Word};

use super::Generated;

/// A generator takes a moment to learn its language, so each is kept.
static GENERATORS: LazyLock<Mutex<HashMap<String, Generator>>> = LazyLock::new(Mutex::default);

pub fn program(language: Language, word: Option<Word>, seed: u64) -> Generated {
    let mut generators = GENERATORS.lock().unwrap();
    let key = format!("{language:?} {word:?}");
    let generator = generators
        .entry(key)
        .or_insert_with(|| Generator::new(language, word).unwrap());
    generator.is_hard = true;
    generator.seed = seed;
    let case = (0..100)
        .find_map(|number| generator.random_case(number))
        .unwrap();
    Generated {
        text: case.text,
        input: case.input,
        language: Some(language),
        word,
        ..Generated::default()
    }
}
