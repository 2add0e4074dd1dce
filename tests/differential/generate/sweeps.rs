//! Loops that move along arrays, for what rewrites those: versioning, vectors, and elements kept in
//! registers. Their bounds are at the arrays' ends, and some elements are unset or about to overflow.

use super::Generated;
use super::writer::{Writer, infix_number};

const ARRAYS: [&str; 3] = ["a", "b", "c"];

/// The furthest that an index is from the counter.
const REACH: i64 = 2;

#[derive(Clone, Copy, PartialEq)]
enum ElementType {
    Integer,
    Float,
    Bool,
}

struct Sweeps {
    out: Writer,
    /// Otherwise it is COMP 442, whose integers wrap and whose arrays may be one array by two names.
    is_codecraft: bool,
    element: ElementType,
    size: i64,
    /// The index of the row that is swept, if the arrays have two dimensions.
    row: &'static str,
    /// The arrays that the current statement may read.
    loaded: &'static [&'static str],
}

/// The file's extension, and the program.
pub fn program(mut out: Writer) -> (&'static str, Generated) {
    let is_codecraft = out.chance(0.65);
    let element = match out.roll(0..=9) {
        0 if is_codecraft => ElementType::Bool,
        0..=3 => ElementType::Float,
        _ => ElementType::Integer,
    };
    let size = out.roll(6..=if element == ElementType::Bool { 80 } else { 24 });
    let row = out.pick(&["", "", "[zero + 1]"]);
    let mut sweeps = Sweeps {
        out,
        is_codecraft,
        element,
        size,
        row,
        loaded: &ARRAYS,
    };
    if is_codecraft {
        sweeps.codecraft();
    } else {
        sweeps.comp442();
    }
    let program = Generated {
        text: sweeps.out.text,
        input: "0".into(),
        rich: element == ElementType::Float,
        ..Generated::default()
    };
    (if is_codecraft { "craft" } else { "src" }, program)
}

impl Sweeps {
    fn dimensions(&self) -> String {
        let rows = if self.row.is_empty() { "" } else { "[2]" };
        format!("{rows}[{}]", self.size)
    }

    fn codecraft(&mut self) {
        let ty = match self.element {
            ElementType::Integer => "int",
            ElementType::Float => "float",
            ElementType::Bool => "bool",
        };
        let size = self.dimensions();
        let declarations = format!("var {ty} a{size}, b{size}, c{size}, x, y  var int i");
        self.out.open("craft {");
        self.out.line("var int zero  input(zero)");
        let is_global = self.out.chance(0.6);
        if is_global {
            self.out.line(&declarations);
        }
        self.out.open("function void work() {");
        if !is_global {
            self.out.line(&declarations);
        }
        self.statements();
        self.out.close("}");
        self.out.line("work()");
        self.out.close("}");
    }

    fn comp442(&mut self) {
        let ty = if self.element == ElementType::Float {
            "float"
        } else {
            "integer"
        };
        let array = format!("{ty}{}", self.dimensions());
        let passed = self.out.pick(&[0, 1, 3]);
        let parameters: String = ARRAYS[..passed]
            .iter()
            .map(|name| format!(", {name}: {array}"))
            .collect();
        self.out.open(format!(
            "function work(zero: integer{parameters}) => void {{"
        ));
        for name in &ARRAYS[passed..] {
            self.out.line(format!("localvar {name}: {array};"));
        }
        self.out.line(format!(
            "localvar x: {ty}; localvar y: {ty}; localvar i: integer;"
        ));
        self.statements();
        self.out.close("}");
        self.out.open("function main() => void {");
        self.out.line(format!(
            "localvar p: {array}; localvar q: {array}; localvar zero: integer;"
        ));
        let arguments: String = (0..passed)
            .map(|_| self.out.pick(&[", p", ", q"]))
            .collect();
        self.out.line(format!("read(zero); work(zero{arguments});"));
        self.out.close("}");
    }

    fn statements(&mut self) {
        for scalar in ["x", "y"] {
            let value = self.constant();
            self.assign(scalar, &value);
        }
        for array in ARRAYS {
            self.fill(array);
        }
        for _ in 0..self.out.roll(1..=3) {
            self.sweep();
        }
        for value in ["i", "x", "y"] {
            self.print(value);
        }
        self.count(0, self.size - 1, |this| {
            for array in ARRAYS {
                this.print(&format!("{array}{}[i]", this.row));
            }
        });
    }

    /// Sets a row, or all of it but an end, and gives a few elements values of their own.
    fn fill(&mut self, array: &str) {
        let (first, last) = (
            i64::from(self.out.risky()),
            self.size - 1 - i64::from(self.out.risky()),
        );
        let value = match self.element {
            ElementType::Bool => self.out.pick(&["true", "i % 3 == 0"]),
            _ => self.out.pick(&["i", "i * 3 - 20", "7"]),
        };
        let rows = [self.row, "[0]"];
        let both = !self.row.is_empty() && self.out.chance(0.5);
        for row in &rows[..1 + usize::from(both)] {
            self.count(first, last, |this| {
                this.assign(&format!("{array}{row}[i]"), value)
            });
        }
        for _ in 0..self.out.roll(0..=2) {
            let (index, value) = (self.out.roll(0..=self.size - 1), self.constant());
            self.assign(&format!("{array}{}[{index}]", self.row), &value);
        }
    }

    fn sweep(&mut self) {
        let reach = self.out.pick(&[0, 0, 1, 1, REACH]);
        let first = reach - i64::from(self.out.risky()) + self.out.pick(&[0, 0, 0, 1]);
        let last =
            self.size - 1 - reach + i64::from(self.out.risky()) - self.out.pick(&[0, 0, 0, 1, 5]);
        let body = |this: &mut Self| {
            for _ in 0..this.out.pick(&[1, 1, 1, 2, 3]) {
                this.step(reach);
            }
        };
        if self.out.chance(0.8) {
            self.count(first, last, body);
        } else {
            self.repeat(last, &format!(">= {}", first.max(0)), "- 1", body);
        }
    }

    fn step(&mut self, reach: i64) {
        // Loading and storing one array at two places is what keeps a loop from being vectorised.
        let is_apart = self.out.chance(0.5);
        self.loaded = if is_apart { &ARRAYS[..2] } else { &ARRAYS };
        let target = match self.out.chance(0.85) {
            true if is_apart => format!("c{}[i]", self.row),
            true => self.element(reach),
            false => self.out.pick(&["x", "y"]).into(),
        };
        let mut value = self.operand(reach);
        let operators = match self.element {
            ElementType::Integer => &["+", "+", "+", "-", "-", "-", "*"][..],
            ElementType::Float => &["+", "-", "*"],
            ElementType::Bool => &["and", "or"],
        };
        for _ in 0..self.out.pick(&[0, 1, 1, 2]) {
            value = format!(
                "{value} {} {}",
                self.out.pick(operators),
                self.operand(reach)
            );
        }
        if self.element == ElementType::Bool || self.out.chance(0.85) {
            return self.assign(&target, &value);
        }
        let test = format!("{} < {}", self.operand(reach), self.operand(reach));
        self.out.line(match self.is_codecraft {
            true => format!("if ({test}) {{ {target} = {value} }}"),
            false => format!("if ({test}) then {target} = {value}; else;"),
        });
    }

    fn operand(&mut self, reach: i64) -> String {
        match self.out.roll(0..=9) {
            0 => self.constant(),
            1 | 2 => self.out.pick(&["x", "y"]).into(),
            _ => self.element(reach),
        }
    }

    fn element(&mut self, reach: i64) -> String {
        let index = match self.out.roll(-reach..=reach) {
            0 => "i".into(),
            offset @ 1.. => format!("i + {offset}"),
            offset => format!("i - {}", -offset),
        };
        format!("{}{}[{index}]", self.out.pick(self.loaded), self.row)
    }

    fn constant(&mut self) -> String {
        let bits = if self.is_codecraft { 64 } else { 32 };
        let number = match self.element {
            ElementType::Bool => return self.out.pick(&["true", "false"]).into(),
            ElementType::Float => return self.out.float().into(),
            ElementType::Integer if self.out.chance(0.25) => self.out.integer(bits),
            ElementType::Integer => self.out.roll(-3..=9),
        };
        infix_number(number, bits, '-', ['(', ')'])
    }

    /// A loop from `first` up to `last`, whose bound the optimiser may or may not know.
    fn count(&mut self, first: i64, last: i64, body: impl FnOnce(&mut Self)) {
        let test = match self.out.chance(0.6) {
            true => format!("< {}", last + 1),
            false => format!("<= {last}"),
        };
        self.repeat(first, &test, "+ 1", body);
    }

    fn repeat(&mut self, first: i64, test: &str, step: &str, body: impl FnOnce(&mut Self)) {
        let [start_from, end_from] =
            [0.2, 0.5].map(|odds| if self.out.chance(odds) { " + zero" } else { "" });
        self.assign("i", &format!("{first}{start_from}"));
        self.out.open(format!("while (i {test}{end_from}) {{"));
        body(self);
        self.assign("i", &format!("i {step}"));
        self.out.close(if self.is_codecraft { "}" } else { "};" });
    }

    fn assign(&mut self, target: &str, value: &str) {
        let end = if self.is_codecraft { "" } else { ";" };
        self.out.line(format!("{target} = {value}{end}"));
    }

    fn print(&mut self, value: &str) {
        self.out.line(match self.is_codecraft {
            true => format!("outputln({value})"),
            false => format!("write({value});"),
        });
    }
}
