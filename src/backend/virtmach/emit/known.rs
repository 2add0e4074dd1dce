//! What is known of the machine at a point in the code, so that nothing is fetched twice.
//!
//! After `LOAD x` and `STORE y`, the accumulator equals both. Where two paths meet, only what is
//! known on both is kept.

use crate::backend::words::Atom;

/// The most facts of each kind that are remembered.
const MAX_FACTS: usize = 8;

#[derive(Clone, Default)]
pub struct Knowledge {
    /// The words that equal the accumulator.
    held: Vec<Atom>,
    /// Variables in the frame, each with a temporary that equals it.
    copies: Vec<(Atom, Atom)>,
}

impl Knowledge {
    pub fn holds(&self, word: Atom) -> bool {
        self.held.contains(&word)
    }

    pub fn copy_of(&self, variable: Atom) -> Option<Atom> {
        self.copies
            .iter()
            .find(|&&(original, _)| original == variable)
            .map(|&(_, copy)| copy)
    }

    pub fn note_held(&mut self, word: Atom) {
        self.held.insert(0, word);
        self.held.truncate(MAX_FACTS);
    }

    pub fn note_copy(&mut self, variable: Atom, copy: Atom) {
        self.copies.insert(0, (variable, copy));
        self.copies.truncate(MAX_FACTS);
    }

    pub fn forget_accumulator(&mut self) {
        self.held.clear();
    }

    /// For a variable that is being set.
    pub fn forget(&mut self, variable: Atom) {
        self.held.retain(|&word| word != variable);
        self.copies.retain(|&(original, _)| original != variable);
    }

    /// What is known where two paths meet. `None` is a path that nothing takes.
    pub fn common(one: Option<Knowledge>, other: Option<Knowledge>) -> Option<Knowledge> {
        match (one, other) {
            (Some(mut one), Some(other)) => {
                one.held.retain(|word| other.held.contains(word));
                one.copies.retain(|copy| other.copies.contains(copy));
                Some(one)
            }
            (one, other) => one.or(other),
        }
    }
}
