//! Codecraft's expressions.

use super::{Function, Generator, RECURSION_DEPTH, Variable};
use crate::generate::writer::infix_number;

const RELATIONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];

impl Generator {
    /// A value to keep. An int is often cut down, or most programs would overflow within a few lines,
    /// and a string takes one other string at most, or it could double on every pass.
    pub fn stored(&mut self, ty: &'static str) -> String {
        match ty {
            "int" if self.is_rich() && self.out.chance(0.1) => {
                format!("{} % 1000", self.expression("float", 1))
            }
            "int" if self.is_rich() && self.out.risky() => self.expression("float", 2),
            "int" if self.out.chance(0.6) => {
                format!(
                    "{} % {}",
                    self.expression(ty, 2),
                    self.out.pick(&[7, -10, 256, 1009, 65_536])
                )
            }
            "float" if self.out.chance(0.2) => self.expression("int", 2),
            _ => self.expression(ty, 2),
        }
    }

    pub fn expression(&mut self, ty: &'static str, depth: u32) -> String {
        if depth == 0 || self.out.chance(0.15) {
            return self.operand(ty, depth);
        }
        if self.out.chance(0.25)
            && let Some(call) = self.call(Some(ty), depth - 1)
        {
            return call;
        }
        match ty {
            "int" => self.int(depth - 1),
            "float" => self.float(depth - 1),
            "bool" => self.bool(depth - 1),
            "string" => self.string(depth - 1),
            _ => self.operand(ty, depth),
        }
    }

    fn int(&mut self, depth: u32) -> String {
        if let Some(again) = self.out.recall() {
            return again;
        }
        let (work, left) = (self.out.work, self.expression("int", depth));
        let text = match self.out.roll(0..=9) {
            0 => format!("(-{left})"),
            1..=3 => format!("({left} {} {})", self.out.pick(&["/", "%"]), self.divisor()),
            4 if !self.out.risky() => format!(
                "({left} % 3037000500 * ({} % 3037000500))",
                self.operand("int", 0)
            ),
            4 | 5 => format!("({left} * {})", self.operand("int", 0)),
            _ => format!(
                "({left} {} {})",
                self.out.pick(&["+", "-"]),
                self.expression("int", depth)
            ),
        };
        self.out.remember(text, work)
    }

    fn float(&mut self, depth: u32) -> String {
        let (left, other) = (
            self.expression("float", depth),
            self.out.pick(&["float", "int"]),
        );
        match self.out.roll(0..=5) {
            0 => format!("(-{left})"),
            1 if self.out.risky() => format!("({left} / {})", self.expression("float", depth)),
            1 | 2 => {
                format!(
                    "({left} {} {})",
                    self.out.pick(&["/", "%"]),
                    self.out.pick(&["2.0", "-0.3", "3", "1.0e-9"])
                )
            }
            _ => format!(
                "({left} {} {})",
                self.out.pick(&["+", "-", "*"]),
                self.expression(other, depth)
            ),
        }
    }

    fn bool(&mut self, depth: u32) -> String {
        let left = self.out.pick(self.types);
        let (operator, right) = match left {
            "bool" => (self.out.pick(&["and", "or", "and", "or", "==", "!="]), left),
            "float" => (self.out.pick(&RELATIONS), self.out.pick(&["float", "int"])),
            _ => (self.out.pick(&RELATIONS), left),
        };
        let depth = depth + u32::from(left == "bool" && self.out.chance(0.5));
        format!(
            "({} {operator} {})",
            self.expression(left, depth),
            self.expression(right, depth)
        )
    }

    fn string(&mut self, depth: u32) -> String {
        let (text, other) = (
            self.operand("string", depth),
            self.out.pick(&["char", "char", "int", "float"]),
        );
        let other = self.expression(other, depth);
        if self.out.chance(0.7) {
            format!("({text} + {other})")
        } else {
            format!("({other} + {text})")
        }
    }

    fn operand(&mut self, ty: &'static str, depth: u32) -> String {
        if self.out.chance(0.7)
            && let Some(variable) = self
                .out
                .pick_where(&self.variables, |variable| variable.ty == ty)
        {
            return self.element(&variable, depth);
        }
        match ty {
            "int" => {
                let bits = self.out.pick(&[8, 8, 16, 32, 34, 64]);
                let value = self.out.integer(bits);
                self.veiled(value)
            }
            "float" => self.out.float().into(),
            "bool" => self.out.pick(&["true", "false"]).into(),
            "char" => self
                .out
                .pick(&[
                    "'a'", "'Z'", "'7'", "','", "'\"'", "'ñ'", "'😀'", "'\\n'", "' '",
                ])
                .into(),
            _ => self
                .out
                .pick(&[
                    r#""""#,
                    r#""ab""#,
                    r#""año""#,
                    r#""a, \"b\"\n""#,
                    r#""END""#,
                    r#""10""#,
                ])
                .into(),
        }
    }

    pub fn element(&mut self, variable: &Variable, depth: u32) -> String {
        let indices = variable
            .dimensions
            .iter()
            .map(|&size| format!("[{}]", self.index(size, depth)));
        variable.name.clone() + &indices.collect::<String>()
    }

    fn index(&mut self, size: i64, depth: u32) -> String {
        if let Some((name, span)) = self.out.pick_where(&self.bounded, |_| true)
            && let Some(offset) = span.offset_into(size, &mut self.out)
        {
            return if offset == 0 {
                name
            } else {
                format!("{name} + {offset}")
            };
        }
        let size = size + i64::from(self.out.risky());
        if depth > 0 {
            format!("{} % {size}", self.expression("int", depth - 1))
        } else {
            self.out.roll(0..=size - 1).to_string()
        }
    }

    /// A call of some earlier function, if one has that result and the budget allows.
    pub fn call(&mut self, result: Option<&str>, depth: u32) -> Option<String> {
        let function = self.out.pick_where(&self.functions, |function| {
            result.is_none_or(|ty| ty == function.result)
        })?;
        let recursion = self.out.roll(0..=RECURSION_DEPTH).to_string();
        self.out
            .afford(function.work)
            .then(|| self.call_of(&function, &recursion, depth))
    }

    pub fn call_of(&mut self, function: &Function, recursion: &str, depth: u32) -> String {
        let mut arguments = Vec::from_iter(function.recursive.then(|| recursion.to_owned()));
        arguments.extend(
            function
                .parameters
                .iter()
                .map(|ty| self.expression(ty, depth)),
        );
        format!("{}({})", function.name, arguments.join(", "))
    }

    fn divisor(&mut self) -> String {
        if self.out.risky() {
            return self.operand("int", 0);
        }
        let value = self.out.divisor(64);
        self.veiled(value)
    }

    /// A number that the optimiser sometimes cannot see.
    pub fn veiled(&mut self, value: i64) -> String {
        let number = infix_number(value, 64, '-', ['(', ')']);
        if self.out.chance(0.25) {
            format!("(zero + {number})")
        } else {
            number
        }
    }

    fn is_rich(&self) -> bool {
        self.types.contains(&"float")
    }
}
