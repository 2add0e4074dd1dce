//! A value as one or two words, with what is known of it.

use crate::backend::virtmach::words::Word;
use crate::quads::{Op, Type};
use crate::runtime::arithmetic::exact;

#[derive(Clone, Copy)]
pub struct Value {
    pub low: Word,
    /// The upper half of a 64-bit value, in two's complement. Needless if the bounds fit one word.
    pub high: Word,
    pub bounds: Bounds,
}

/// The least and the greatest that a value can be.
#[derive(Clone, Copy, PartialEq)]
pub struct Bounds {
    pub least: i128,
    pub greatest: i128,
}

impl Value {
    pub fn number(number: i64) -> Self {
        let bounds = Bounds::new(number, number);
        Value {
            low: Word::Number(number as i32),
            high: Word::Number((number >> 32) as i32),
            bounds,
        }
    }

    pub fn of_type(word: Word, ty: Type) -> Self {
        match word {
            Word::Number(number) => Value::number(number.into()),
            _ => Value {
                low: word,
                high: Word::None,
                bounds: Bounds::of(ty),
            },
        }
    }

    /// One word of which nothing is known.
    pub fn word(word: Word) -> Self {
        Value::of_type(word, Type::I32)
    }

    /// The same value, known to be inside these bounds as well.
    pub fn within(self, bounds: Bounds) -> Self {
        let (least, greatest) = (
            self.bounds.least.max(bounds.least),
            self.bounds.greatest.min(bounds.greatest),
        );
        // Bounds contradict each other only in code that cannot run.
        if least > greatest {
            self
        } else {
            Value {
                bounds: Bounds { least, greatest },
                ..self
            }
        }
    }

    pub fn is_one_word(self) -> bool {
        self.bounds.fit(Type::I32)
    }

    /// The low word, as a signed number of its own.
    pub fn low_word(self) -> Value {
        if self.is_one_word() {
            self
        } else {
            Value::word(self.low)
        }
    }

    pub fn constant(self) -> Option<i128> {
        matches!(self.low, Word::Number(_))
            .then_some(self.bounds.least)
            .filter(|&least| least == self.bounds.greatest)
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
