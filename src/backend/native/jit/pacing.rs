//! When native code pauses to hand over its output.
//!
//! It has no time slice, so what it prints before a long calculation has to be handed over at once. But
//! that costs a system call, so a program that prints without pause gets only one each millisecond.

use std::time::Instant;

use crate::runtime::Console;

/// The pauses that can be saved up.
const MAX_CREDIT: u128 = 200;

/// Without credit, the clock is read once in this many prints.
const PRINTS_PER_LOOK: u32 = 64;

pub struct Pacing {
    credit: u32,
    last_credited: Instant,
    prints: u32,
    /// How much output was waiting after the last service.
    waiting: usize,
}

impl Default for Pacing {
    fn default() -> Self {
        Pacing {
            credit: MAX_CREDIT as u32,
            last_credited: Instant::now(),
            prints: 0,
            waiting: 0,
        }
    }
}

impl Pacing {
    /// Asked after each service.
    #[inline]
    pub fn should_pause(&mut self, console: &Console) -> bool {
        if std::mem::replace(&mut self.waiting, console.output.len()) == console.output.len() {
            return false;
        }
        self.prints = self.prints.wrapping_add(1);
        if self.credit == 0 && !self.prints.is_multiple_of(PRINTS_PER_LOOK) {
            return console.is_full();
        }
        self.spend_credit() || console.is_full()
    }

    fn spend_credit(&mut self) -> bool {
        let earned = self.last_credited.elapsed().as_millis();
        if earned > 0 {
            self.credit = (u128::from(self.credit) + earned).min(MAX_CREDIT) as u32;
            self.last_credited = Instant::now();
        }
        self.credit
            .checked_sub(1)
            .inspect(|&left| self.credit = left)
            .is_some()
    }

    /// The output has been taken, or may have been.
    pub fn resume(&mut self, console: &Console) {
        self.waiting = console.output.len();
    }
}
