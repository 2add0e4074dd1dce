//! What all the generators share: dice, the text so far, and a budget that keeps programs quick.

use std::ops::RangeInclusive;

/// Roughly how many lines one function may run, its calls included.
const WORK_BUDGET: u64 = 3000;

pub struct Writer {
    rng: fastrand::Rng,
    pub text: String,
    /// How many blocks are open.
    pub depth: usize,
    /// How often the current line may run in one call of its function.
    pub passes: u64,
    /// How many lines the current function may have run so far.
    pub work: u64,
    /// How readily this program does what may fail. Many take no risks, and so run to the end.
    risk: f64,
    names: usize,
    /// Expressions to write again, as bait for common-subexpression and invariant passes.
    recent: Vec<String>,
}

impl Writer {
    pub fn new(seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let risk = [0.0, 0.0, 0.02, 0.1][rng.usize(..4)];
        Writer {
            rng,
            text: String::new(),
            depth: 0,
            passes: 1,
            work: 0,
            risk,
            names: 0,
            recent: Vec::new(),
        }
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.rng.f64() < probability
    }

    pub fn risky(&mut self) -> bool {
        self.chance(self.risk)
    }

    pub fn roll(&mut self, range: RangeInclusive<i64>) -> i64 {
        self.rng.i64(range)
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    pub fn pick_where<T: Clone>(
        &mut self,
        choices: &[T],
        wanted: impl Fn(&T) -> bool,
    ) -> Option<T> {
        let fitting: Vec<&T> = choices.iter().filter(|choice| wanted(choice)).collect();
        self.rng.choice(fitting).cloned()
    }

    /// A signed integer of that width: small, or at an edge of this or a narrower width.
    pub fn integer(&mut self, bits: u32) -> i64 {
        let magnitude = match self.roll(0..=9) {
            0..=4 => return self.roll(-3..=12),
            5 => self.rng.i64(..),
            6 => 1 << self.rng.u32(..bits),
            7 => 1 << (bits - 1),
            // The last three are where squares begin to overflow.
            _ => self.pick(&[
                1 << 7,
                1 << 8,
                1 << 15,
                1 << 16,
                1 << 31,
                1 << 32,
                182,
                46_341,
                3_037_000_500,
            ]),
        };
        let near = i128::from(magnitude) * self.pick(&[1, -1]) + self.pick(&[-1, 0, 0, 1]);
        wrap(near, bits)
    }

    pub fn divisor(&mut self, bits: u32) -> i64 {
        match self.integer(bits) {
            0 if !self.risky() => -1,
            divisor => divisor,
        }
    }

    /// A float literal that Codecraft and COMP 422 both accept.
    pub fn float(&mut self) -> &'static str {
        self.pick(&[
            "0.0", "1.0", "0.5", "0.1", "2.0", "2.75", "3.0", "1.0e-7", "1.0e16", "9.3e18",
            "1.0e300",
        ])
    }

    /// Words for the program to read, after a zero that no optimiser can know to be zero.
    pub fn input(&mut self, bits: u32) -> String {
        let count = if self.risky() { 3 } else { 120 };
        let words: Vec<String> = (0..count).map(|_| self.integer(bits).to_string()).collect();
        format!(
            "0 {} {}\n",
            words.join(" "),
            self.pick(&["", "x", "99999999999999999999"])
        )
    }

    pub fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Pays for a call that runs `work` lines, if the budget allows.
    pub fn afford(&mut self, work: u64) -> bool {
        let total = self.work + work * self.passes;
        if total <= WORK_BUDGET {
            self.work = total;
        }
        total <= WORK_BUDGET
    }

    /// Whether there is room for another level of `if` or loop.
    pub fn may_nest(&self) -> bool {
        self.depth < 5 && self.passes <= 30 && self.work < WORK_BUDGET && self.text.len() < 3000
    }

    /// Notes an expression for `recall`, unless it has made calls since `work` was read.
    pub fn remember(&mut self, expression: String, work: u64) -> String {
        if self.work == work {
            self.recent.push(expression.clone());
        }
        expression
    }

    pub fn recall(&mut self) -> Option<String> {
        if self.chance(0.15) {
            self.rng.choice(self.recent.iter().rev().take(6)).cloned()
        } else {
            None
        }
    }

    /// Drops the remembered expressions, whose names may be going out of scope.
    pub fn forget(&mut self) {
        self.recent.clear();
    }

    pub fn line(&mut self, line: impl AsRef<str>) {
        self.work += self.passes;
        self.text
            .extend([&"  ".repeat(self.depth), line.as_ref(), "\n"]);
    }

    pub fn open(&mut self, line: impl AsRef<str>) {
        self.line(line);
        self.depth += 1;
    }

    pub fn close(&mut self, line: impl AsRef<str>) {
        self.depth -= 1;
        self.line(line);
    }

    /// A line such as `} else {`.
    pub fn reopen(&mut self, line: impl AsRef<str>) {
        self.close(line);
        self.depth += 1;
    }
}

pub fn wrap(value: i128, bits: u32) -> i64 {
    (value << (128 - bits) >> (128 - bits)) as i64
}

pub fn greatest(bits: u32) -> i64 {
    i64::MAX >> (64 - bits)
}

/// A number in a language whose literals have no sign, given how it writes a minus and brackets.
pub fn infix_number(value: i64, bits: u32, minus: char, [open, close]: [char; 2]) -> String {
    match value {
        0.. => value.to_string(),
        _ if value < -greatest(bits) => format!("{open}{minus}{} - 1{close}", greatest(bits)),
        _ => format!("{open}{minus}{}{close}", -value),
    }
}
