//! Random choices that a seed repeats on every machine.

use std::ops::RangeInclusive;

/// Never draws a `usize`, whose width differs between machines.
pub struct Dice(fastrand::Rng);

impl Dice {
    /// Each stream of one seed gives different numbers, so programs can be made in any order.
    pub fn new(seed: u64, stream: u64) -> Self {
        let scrambled = fastrand::Rng::with_seed(seed).u64(..);
        Dice(fastrand::Rng::with_seed(
            scrambled ^ stream.wrapping_mul(0x9E37_79B9_7F4A_7C15),
        ))
    }

    pub fn chance(&mut self, percent: u32) -> bool {
        self.0.u32(..100) < percent
    }

    pub fn number(&mut self, range: RangeInclusive<i64>) -> i64 {
        self.0.i64(range)
    }

    pub fn count(&mut self, range: RangeInclusive<u32>) -> usize {
        self.0.u32(range) as usize
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> Option<&'a T> {
        let last = choices.len().checked_sub(1)?;
        choices.get(self.count(0..=last as u32))
    }
}
