//! How long each phase took, for `--stats`.

use std::time::{Duration, Instant};

/// A stopwatch, which runs from when it is made.
pub struct Timings {
    pub phases: Vec<(&'static str, Duration)>,
    /// `None` in a browser, where there is no clock to read.
    last_lap: Option<Instant>,
}

impl Timings {
    pub fn start() -> Self {
        let has_clock = !cfg!(target_family = "wasm");
        Timings {
            phases: Vec::new(),
            last_lap: has_clock.then(Instant::now),
        }
    }

    /// Ends a phase, which began when the one before it ended.
    pub fn lap(&mut self, phase: &'static str) {
        if let Some(last_lap) = &mut self.last_lap {
            let now = Instant::now();
            self.phases.push((phase, now - *last_lap));
            *last_lap = now;
        }
    }
}

impl Default for Timings {
    fn default() -> Self {
        Timings::start()
    }
}
