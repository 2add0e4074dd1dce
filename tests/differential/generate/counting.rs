//! Counting loops that are known to end, with bounds near array sizes and near overflow.

use super::writer::{Writer, greatest, wrap};

const MOST_PASSES: u64 = 9;

#[derive(Clone, Copy, PartialEq)]
pub enum Overflow {
    Wraps,
    Fails,
}

/// `counter = start; while counter RELATION bound { ...; counter = counter + step }`
#[derive(Clone, Copy)]
pub struct Count {
    pub start: i64,
    pub relation: &'static str,
    pub bound: i64,
    pub step: i64,
    /// At least 1, so that costs can be multiplied by it.
    pub passes: u64,
    pub span: Span,
}

/// The least and greatest values that a variable takes.
#[derive(Clone, Copy)]
pub struct Span(pub i64, pub i64);

impl Count {
    /// Tries loops at random until one ends. `relations` are the language's, spelt as in C.
    pub fn new(
        out: &mut Writer,
        bits: u32,
        overflow: Overflow,
        relations: &[&'static str],
    ) -> Self {
        loop {
            let start = match out.roll(0..=9) {
                0 => greatest(bits) - out.roll(0..=4),
                1 => -greatest(bits) + out.roll(-1..=3),
                2..=5 => 0,
                _ => out.roll(-2..=6),
            };
            let step = out.pick(&[1, 1, 1, 1, -1, -1, 2, -2, 3]);
            let bound = wrap(
                i128::from(start) + i128::from(step * out.roll(0..=6) + out.roll(-1..=1)),
                bits,
            );
            let count = Count {
                start,
                relation: out.pick(relations),
                bound,
                step,
                passes: 1,
                span: Span(start, start),
            };
            if let Some(count) = count.simulate(out, bits, overflow) {
                return count;
            }
        }
    }

    fn simulate(mut self, out: &mut Writer, bits: u32, overflow: Overflow) -> Option<Self> {
        if !self.holds(self.start) {
            return out.chance(0.05).then_some(self);
        }
        let mut value = self.start;
        for passes in 1..=MOST_PASSES {
            self.passes = passes;
            self.span = Span(self.span.0.min(value), self.span.1.max(value));
            let next = i128::from(value) + i128::from(self.step);
            value = wrap(next, bits);
            if overflow == Overflow::Fails && i128::from(value) != next {
                return out.risky().then_some(self);
            }
            if !self.holds(value) {
                return Some(self);
            }
        }
        None
    }

    pub fn holds(&self, value: i64) -> bool {
        match self.relation {
            "<" => value < self.bound,
            "<=" => value <= self.bound,
            ">" => value > self.bound,
            ">=" => value >= self.bound,
            _ => value != self.bound,
        }
    }
}

impl Span {
    /// What to add to the variable so that it reaches one end of an array, or misses by one.
    pub fn offset_into(self, size: i64, out: &mut Writer) -> Option<i64> {
        let Span(low, high) = self;
        if low < -100 || high > 100 || (high - low >= size && !out.risky()) {
            return None;
        }
        let miss = i64::from(out.risky());
        Some(out.pick(&[-low - miss, size - 1 - high + miss]))
    }
}
