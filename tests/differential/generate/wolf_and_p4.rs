//! Wolf and P4: one shape of program in two spellings. Wolf adds warps, and P4 hides names.

use super::Generated;
use super::counting::{Count, Overflow};
use super::writer::{Writer, greatest, infix_number};

const LABELS: i64 = 4;

/// Templates, in which `$1` and `$2` stand for the parts.
struct Spelling {
    declare: &'static str,
    assign: &'static str,
    input: &'static str,
    output: &'static str,
    branch: &'static str,
    repeat: &'static str,
    begin: &'static str,
    end: &'static str,
    /// Closes the block that is the body of a branch or loop.
    end_body: &'static str,
    minus: char,
    brackets: [char; 2],
    /// Each relation as C spells it, and as this language does.
    relations: &'static [(&'static str, &'static str)],
    has_warps: bool,
}

const WOLF: Spelling = Spelling {
    declare: "whole $1 := $2 ;",
    assign: "assign $1 = $2 ;",
    input: "input $1 ;",
    output: "output $1 ;",
    branch: "if [ $1 ] then begin",
    repeat: "while [ $1 ] begin",
    begin: "begin",
    end: "end",
    end_body: "end ;",
    minus: ':',
    brackets: ['(', ')'],
    relations: &[
        ("<", "<"),
        (">", ">"),
        ("!=", "!="),
        ("==", "=="),
        ("==", "[=]"),
    ],
    has_warps: true,
};

const P4: Spelling = Spelling {
    declare: "INT $1 $2",
    assign: "$1 = $2 :",
    input: "Read [ $1 ] :",
    output: "Output [ $1 ] :",
    branch: "IFF [ $1 ] Begin",
    repeat: "Loop [ $1 ] Begin",
    begin: "Begin",
    end: "End :",
    end_body: "End :",
    minus: '-',
    brackets: ['[', ']'],
    relations: &[
        ("<", "<"),
        (">", ">"),
        ("<=", "= <"),
        (">=", "=>"),
        ("!=", "= ="),
        ("==", "="),
    ],
    has_warps: false,
};

struct Generator {
    out: Writer,
    spelling: &'static Spelling,
    bits: u32,
    variables: Vec<String>,
    /// The counters of the open loops, which only those loops may change.
    counters: Vec<String>,
    labels_placed: i64,
}

pub fn wolf(out: Writer) -> Generated {
    program(out, &WOLF, "program begin", "end")
}

pub fn p4(out: Writer) -> Generated {
    program(out, &P4, "Begin", "End")
}

fn program(mut out: Writer, spelling: &'static Spelling, begin: &str, end: &str) -> Generated {
    let bits = out.pick(&[16, 32]);
    let input = out.input(bits);
    let mut generator = Generator {
        out,
        spelling,
        bits,
        variables: vec![],
        counters: vec![],
        labels_placed: 0,
    };
    generator.write(spelling.declare, "Zero", "1");
    generator.write(spelling.declare, "Fuel", "5");
    generator.declare(3);
    generator.out.open(begin);
    generator.write(spelling.input, "Zero", "");
    generator.statements(10);
    while spelling.has_warps && generator.labels_placed < LABELS {
        generator.label();
    }
    for name in generator.variables.clone() {
        generator.write(spelling.output, &name, "");
    }
    generator.out.close(end);
    Generated {
        text: generator.out.text,
        input,
        word: Some(bits),
        ..Generated::default()
    }
}

impl Generator {
    fn write(&mut self, template: &str, first: &str, second: &str) {
        self.out
            .line(template.replace("$1", first).replace("$2", second));
    }

    fn declare(&mut self, count: i64) {
        let hidden = self
            .out
            .pick_where(&self.variables, |_| !self.spelling.has_warps);
        let mut hidden = hidden.filter(|_| self.out.chance(0.3));
        for _ in 0..count {
            let name = hidden.take().unwrap_or_else(|| self.out.name("V"));
            let value = self.out.integer(self.bits) & greatest(self.bits);
            self.write(self.spelling.declare, &name, &value.to_string());
            self.variables.push(name);
        }
    }

    /// What stands between `begin` and `end`.
    fn body(&mut self) {
        let (outer, declared) = (self.variables.len(), self.out.roll(0..=2));
        self.declare(declared);
        self.statements(3);
        self.variables.truncate(outer);
        self.out.forget();
    }

    fn statements(&mut self, most: i64) {
        for _ in 0..self.out.roll(1 + most / 3..=most) {
            self.statement();
        }
    }

    fn statement(&mut self) {
        let (spelling, target) = (self.spelling, self.out.pick(&self.variables));
        match self.out.roll(0..=15) {
            0..=2 if self.out.may_nest() => self.branch(),
            3 | 4 if self.out.may_nest() => self.counting_loop(),
            5 if self.out.may_nest() => {
                self.out.open(spelling.begin);
                self.body();
                self.out.close(spelling.end);
            }
            6 if spelling.has_warps => self.warp(),
            7 | 8 if spelling.has_warps && self.labels_placed < LABELS => self.label(),
            9 => self.write(spelling.input, &target, ""),
            10..=12 => {
                let value = self.expression(3);
                self.write(spelling.output, &value, "");
            }
            _ => {
                let value = self.expression(3);
                self.write(spelling.assign, &target, &value);
            }
        }
    }

    fn branch(&mut self) {
        let (_, relation) = self.out.pick(self.spelling.relations);
        let condition = format!("{} {relation} {}", self.expression(2), self.expression(1));
        self.out
            .open(self.spelling.branch.replace("$1", &condition));
        self.body();
        if self.spelling.has_warps && self.out.chance(0.5) {
            self.out.reopen("end pick begin");
            self.body();
        }
        self.out.close(self.spelling.end_body);
    }

    fn counting_loop(&mut self) {
        let spelling = self.spelling;
        let (meaning, relation) = self
            .out
            .pick_where(spelling.relations, |r| r.0 != "==")
            .unwrap_or(("<", "<"));
        let count = Count::new(&mut self.out, self.bits, Overflow::Wraps, &[meaning]);
        let counter = self.out.name("I");
        // A warp into the loop skips the assignment, so it must find the counter at its start already.
        let may_be_entered = count.start >= 0 && count.holds(count.start);
        self.out.open(spelling.begin);
        self.write(spelling.declare, &counter, &count.start.max(0).to_string());
        let (start, bound) = (self.veiled(count.start), self.veiled(count.bound));
        self.write(spelling.assign, &counter, &start);
        self.out.open(
            spelling
                .repeat
                .replace("$1", &format!("{counter} {relation} {bound}")),
        );
        self.out.passes *= count.passes;
        self.counters.push(counter.clone());
        if may_be_entered {
            self.body();
        } else {
            self.body_without_labels();
        }
        self.counters.pop();
        self.write(
            spelling.assign,
            &counter,
            &format!("{counter} + {}", self.number(count.step)),
        );
        self.out.passes /= count.passes;
        self.out.close(spelling.end_body);
        self.out.close(spelling.end);
    }

    fn body_without_labels(&mut self) {
        let placed = std::mem::replace(&mut self.labels_placed, i64::MAX);
        self.body();
        self.labels_placed = placed;
    }

    fn label(&mut self) {
        self.out.line(format!("label L{} ;", self.labels_placed));
        self.labels_placed += 1;
    }

    /// A warp that may go backwards burns fuel, so the program still ends.
    fn warp(&mut self) {
        let label = self.out.roll(0..=LABELS - 1);
        if label >= self.labels_placed && self.out.chance(0.5) {
            return self.out.line(format!("warp L{label} ;"));
        }
        self.out.line(format!(
            "if [ Fuel > 0 ] then begin assign Fuel = Fuel - 1 ; warp L{label} ; end ;"
        ));
    }

    fn expression(&mut self, depth: u32) -> String {
        if depth == 0 || self.out.chance(0.2) {
            return self.operand();
        }
        let ([open, close], work) = (self.spelling.brackets, self.out.work);
        let left = self.expression(depth - 1);
        let text = match self.out.roll(0..=9) {
            0 => format!("{}{left}", self.spelling.minus),
            1 | 2 => format!("{open}{left} / {}{close}", self.divisor()),
            3 => format!(
                "{left} {} {}",
                self.out.pick(&["+", "-", "*"]),
                self.expression(depth - 1)
            ),
            _ => format!(
                "{open}{left} {} {}{close}",
                self.out.pick(&["+", "-", "*"]),
                self.expression(depth - 1)
            ),
        };
        self.out.remember(text, work)
    }

    fn operand(&mut self) -> String {
        if let Some(again) = self.out.recall() {
            return again;
        }
        match self.out.roll(0..=9) {
            0..=2 => {
                let value = self.out.integer(self.bits);
                self.number(value)
            }
            3 | 4 if !self.counters.is_empty() => self.out.pick(&self.counters),
            _ => self.out.pick(&self.variables),
        }
    }

    fn divisor(&mut self) -> String {
        if self.out.risky() {
            return self.operand();
        }
        let value = self.out.divisor(self.bits);
        self.veiled(value)
    }

    /// A number that the optimiser sometimes cannot see.
    fn veiled(&mut self, value: i64) -> String {
        let [open, close] = self.spelling.brackets;
        if self.out.chance(0.3) {
            format!("{open}Zero + {}{close}", self.number(value))
        } else {
            self.number(value)
        }
    }

    fn number(&self, value: i64) -> String {
        infix_number(
            value,
            self.bits,
            self.spelling.minus,
            self.spelling.brackets,
        )
    }
}
