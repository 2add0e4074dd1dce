//! A value as one or two words, with what is known of it.

use crate::backend::words::Atom;
use crate::quads::{Op, Type};
use crate::runtime::arithmetic::exact;

#[derive(Clone, Copy)]
pub struct Words {
    pub low: Atom,
    /// The upper half of a 64-bit integer or of a float's bits. Needless if the bounds fit one word.
    pub high: Atom,
    pub bounds: Bounds,
}

/// The least and the greatest that a value can be.
#[derive(Clone, Copy, PartialEq)]
pub struct Bounds {
    pub least: i128,
    pub greatest: i128,
}

impl Words {
    pub const fn number(number: i64) -> Self {
        let bounds = Bounds::new(number, number);
        Words {
            low: Atom::Number(number as i32),
            high: Atom::Number((number >> 32) as i32),
            bounds,
        }
    }

    pub fn of_type(word: Atom, ty: Type) -> Self {
        match word {
            Atom::Number(number) => Words::number(number.into()),
            _ => Words {
                low: word,
                high: Atom::None,
                bounds: Bounds::of(ty),
            },
        }
    }

    /// One word of which nothing is known.
    pub fn word(word: Atom) -> Self {
        Words::of_type(word, Type::I32)
    }

    /// The same value, known to be inside these bounds as well.
    pub fn within(self, bounds: Bounds) -> Self {
        let least = self.bounds.least.max(bounds.least);
        let greatest = self.bounds.greatest.min(bounds.greatest);
        // Bounds contradict each other only in code that cannot run.
        if least > greatest {
            self
        } else {
            Words {
                bounds: Bounds { least, greatest },
                ..self
            }
        }
    }

    pub fn is_one_word(self) -> bool {
        self.bounds.fit(Type::I32)
    }

    /// The low word, as a signed number of its own.
    pub fn low_word(self) -> Words {
        if self.is_one_word() {
            self
        } else {
            Words::word(self.low)
        }
    }

    pub fn constant(self) -> Option<i128> {
        let Bounds { least, greatest } = self.bounds;
        (matches!(self.low, Atom::Number(_)) && least == greatest).then_some(least)
    }
}

impl Bounds {
    pub const ANY: Bounds = Bounds::new(i64::MIN, i64::MAX);
    pub const NEGATIVE: Bounds = Bounds::new(i64::MIN, -1);
    pub const NOT_NEGATIVE: Bounds = Bounds::new(0, i64::MAX);

    pub const fn new(least: i64, greatest: i64) -> Self {
        Bounds {
            least: least as i128,
            greatest: greatest as i128,
        }
    }

    pub fn of(ty: Type) -> Self {
        let (least, greatest) = if ty == Type::Str {
            (0, i32::MAX.into())
        } else {
            ty.range()
        };
        Bounds::new(least, greatest)
    }

    /// Of the true sum, difference or product, which is greatest and least at the corners.
    pub fn after(op: Op, a: Bounds, b: Bounds) -> Self {
        let corners = [
            (a.least, b.least),
            (a.least, b.greatest),
            (a.greatest, b.least),
            (a.greatest, b.greatest),
        ];
        let mut results = corners.map(|(a, b)| exact(op, a, b).unwrap_or_default());
        results.sort_unstable();
        Bounds {
            least: results[0],
            greatest: results[3],
        }
    }

    pub fn fit(self, ty: Type) -> bool {
        ty.holds(self.least) && ty.holds(self.greatest)
    }

    pub fn contain(self, number: i64) -> bool {
        (self.least..=self.greatest).contains(&number.into())
    }

    /// Whether the value is negative, if that is known.
    pub fn negative(self) -> Option<bool> {
        (self.least >= 0 || self.greatest < 0).then_some(self.least < 0)
    }
}
