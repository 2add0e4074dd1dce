//! COMP 422's expressions.

use super::{Class, Function, Generator, RECURSION_DEPTH, Type, Variable};
use crate::generate::writer::infix_number;

const TESTS: [&str; 8] = ["<", "<=", ">", ">=", "==", "<>", "and", "or"];

impl Generator {
    /// A value of any type. There may be no array or object to be had.
    pub fn value(&mut self, ty: &Type, depth: u32) -> Option<String> {
        match (ty.base.as_str(), ty.dimensions.is_empty()) {
            ("int", true) => Some(self.int(depth)),
            ("float", true) => Some(self.float(depth)),
            _ => self.stored_or_returned(ty, depth),
        }
    }

    pub fn number(&mut self, depth: u32) -> String {
        if self.rich && self.out.chance(0.3) {
            self.float(depth)
        } else {
            self.int(depth)
        }
    }

    fn int(&mut self, depth: u32) -> String {
        if depth == 0 || self.out.chance(0.3) {
            return self.int_operand(depth);
        }
        if let Some(again) = self.out.recall() {
            return again;
        }
        let (work, depth) = (self.out.work, depth - 1);
        let text = match self.out.roll(0..=9) {
            0 => format!(
                "({} {})",
                self.out.pick(&["-", "not", "+"]),
                self.int(depth)
            ),
            1 | 2 => format!(
                "({} {} {})",
                self.int(depth),
                self.out.pick(&["/", "%"]),
                self.divisor()
            ),
            3 | 4 => format!(
                "({} {} {})",
                self.number(depth),
                self.out.pick(&TESTS),
                self.number(depth)
            ),
            _ => format!(
                "({} {} {})",
                self.int(depth),
                self.out.pick(&["+", "-", "*"]),
                self.int(depth)
            ),
        };
        self.out.remember(text, work)
    }

    fn int_operand(&mut self, depth: u32) -> String {
        let found = match self.out.roll(0..=9) {
            0..=2 => None,
            3 => self
                .out
                .pick_where(&self.bounded, |_| true)
                .map(|(counter, _)| counter),
            _ => self.stored_or_returned(&Type::of("int"), depth),
        };
        found.unwrap_or_else(|| {
            let value = self.out.integer(32);
            self.veiled(value)
        })
    }

    fn float(&mut self, depth: u32) -> String {
        if depth == 0 || self.out.chance(0.3) {
            return self
                .stored_or_returned(&Type::of("float"), depth)
                .unwrap_or_else(|| self.out.float().into());
        }
        match self.out.roll(0..=4) {
            0 => format!("(-{})", self.float(depth - 1)),
            1 => format!("({} / {})", self.float(depth - 1), self.divisor()),
            _ => format!(
                "({} {} {})",
                self.float(depth - 1),
                self.out.pick(&["+", "-", "*"]),
                self.number(depth - 1)
            ),
        }
    }

    fn stored_or_returned(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let returned = (depth > 0 && self.out.chance(0.7)).then(|| self.returned(ty, depth - 1));
        returned.flatten().or_else(|| self.place(ty, depth))
    }

    /// A call of some earlier function, or a part of its result.
    fn returned(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let function = self.out.pick_where(&self.functions, |function| {
            holds(&self.classes, &function.result, ty)
        })?;
        if !self.out.afford(function.work) {
            return None;
        }
        let recursion = self.out.roll(0..=RECURSION_DEPTH).to_string();
        let call =
            self.receiver(&function, depth)? + &self.call_of(&function, &recursion, depth)?;
        self.part(call, &function.result, ty, depth)
    }

    /// What goes before the function's name: an object and a dot, if it needs them.
    fn receiver(&mut self, function: &Function, depth: u32) -> Option<String> {
        let Some(owner) = &function.class else {
            return Some(String::new());
        };
        let inherits = |class: &Class| class.ancestry.contains(&owner.name);
        if self
            .current
            .as_ref()
            .and_then(|current| current.class.as_ref())
            .is_some_and(inherits)
        {
            return Some(String::new());
        }
        let class = self.out.pick_where(&self.classes, inherits)?;
        Some(self.stored_or_returned(&Type::of(&class.name), depth)? + ".")
    }

    pub fn call_of(&mut self, function: &Function, recursion: &str, depth: u32) -> Option<String> {
        let arguments = function
            .parameters
            .iter()
            .map(|parameter| Some(self.value(&parameter.ty, depth)? + ", "));
        Some(format!(
            "{}({}zero, {recursion})",
            function.name,
            arguments.collect::<Option<String>>()?
        ))
    }

    pub fn place(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let variable = self.out.pick_where(&self.variables, |variable| {
            holds(&self.classes, &variable.ty, ty)
        })?;
        self.part(variable.name, &variable.ty, ty, depth)
    }

    /// Adds indices and members to `text`, of the type `whole`, until it has the type `wanted`.
    fn part(&mut self, text: String, whole: &Type, wanted: &Type, depth: u32) -> Option<String> {
        if whole == wanted {
            return Some(text);
        }
        if let Some((size, row)) = whole.row() {
            let index = self.index(size, depth);
            return self.part(format!("{text}[{index}]"), &row, wanted, depth);
        }
        let field = self.out.pick_where(fields(&self.classes, whole), |field| {
            holds(&self.classes, &field.ty, wanted)
        })?;
        self.part(format!("{text}.{}", field.name), &field.ty, wanted, depth)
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
        if depth == 0 || self.out.chance(0.5) {
            return self.out.roll(0..=size - 1).to_string();
        }
        let rest = format!("{} % {size}", self.int(depth - 1));
        if self.out.risky() {
            rest
        } else {
            format!("({rest} + {size}) % {size}")
        }
    }

    fn divisor(&mut self) -> String {
        if self.out.risky() {
            return self.int_operand(0);
        }
        let value = self.out.divisor(32);
        self.veiled(value)
    }

    /// A number that the optimiser sometimes cannot see.
    pub fn veiled(&mut self, value: i64) -> String {
        let number = infix_number(value, 32, '-', ['(', ')']);
        if self.out.chance(0.3) {
            format!("(zero + {number})")
        } else {
            number
        }
    }
}

impl Type {
    /// An array's length and the type of its elements.
    fn row(&self) -> Option<(i64, Type)> {
        let (size, rest) = self.dimensions.split_first()?;
        Some((
            *size,
            Type {
                base: self.base.clone(),
                dimensions: rest.into(),
            },
        ))
    }
}

/// Whether a value of the type `whole` is, or has somewhere in it, one of the type `wanted`.
fn holds(classes: &[Class], whole: &Type, wanted: &Type) -> bool {
    whole == wanted
        || match whole.row() {
            Some((_, row)) => holds(classes, &row, wanted),
            None => fields(classes, whole)
                .iter()
                .any(|field| holds(classes, &field.ty, wanted)),
        }
}

fn fields<'a>(classes: &'a [Class], ty: &Type) -> &'a [Variable] {
    classes
        .iter()
        .find(|class| class.name == ty.base)
        .map_or(&[], |class| &class.fields)
}
