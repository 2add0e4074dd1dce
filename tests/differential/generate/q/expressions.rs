//! Q's expressions. The C side uses the macros of `in_c.h`.

use super::{BOOL, Function, Generator, LONG, RECURSION_DEPTH, Variable, Width};

const ARITHMETIC: [(&str, &str); 3] = [("+", "add"), ("-", "subtract"), ("*", "multiply")];
const DIVISIONS: [(&str, &str); 2] = [("/", "quotient"), ("%", "rest")];
const RELATIONS: [(&str, &str); 6] = [
    ("<", "<"),
    ("<=", "<="),
    (">", ">"),
    (">=", ">="),
    ("=", "=="),
    ("<>", "!="),
];
const LOGIC: [(&str, &str); 4] = [("and", "&"), ("or", "|"), ("=", "=="), ("<>", "!=")];

/// One expression in both languages, and its type by Q's rules.
#[derive(Clone)]
pub struct Code {
    pub q: String,
    pub c: String,
    width: Width,
}

impl Code {
    pub fn new(q: impl Into<String>, c: impl Into<String>, width: Width) -> Self {
        Code {
            q: q.into(),
            c: c.into(),
            width,
        }
    }

    /// A constant takes the width that its context asks for.
    pub fn constant(value: i64, context: Width) -> Self {
        let q = if value < 0 {
            format!("neg {}", -value)
        } else {
            value.to_string()
        };
        Code::new(q, format!("({value})"), context)
    }

    fn is_constant(&self) -> bool {
        self.q.trim_start_matches("neg ").parse::<i64>().is_ok()
    }

    fn binary((symbol, function): (&str, &str), left: &Code, right: &Code) -> Self {
        let width = left.width.max(right.width);
        let c = format!("BINARY({width}, {function}, {}, {})", left.c, right.c);
        Code::new(format!("{symbol} {} {}", left.q, right.q), c, width)
    }
}

impl Generator {
    /// An expression that may be stored in a variable of the width `context`.
    pub fn expression(&mut self, context: Width, depth: u32) -> Code {
        if depth == 0 || self.out.chance(0.15) {
            return self.operand(context, depth);
        }
        if self.out.chance(0.2)
            && let Some(call) = self.call(context, depth - 1)
        {
            return call;
        }
        if self.out.chance(0.15)
            && let Some((_, again)) = self
                .out
                .pick_where(&self.recent, |(width, _)| *width == context)
        {
            return again;
        }
        let work = self.out.work;
        let code = if context == BOOL {
            self.bool(depth - 1)
        } else {
            self.number(context, depth - 1)
        };
        if self.out.work == work {
            self.recent.push((context, code.clone()));
        }
        code
    }

    fn number(&mut self, context: Width, depth: u32) -> Code {
        let left = self.expression(context, depth);
        match self.out.roll(0..=7) {
            0 if !left.is_constant() => Code::new(
                format!("neg {}", left.q),
                format!("BINARY({}, subtract, 0, {})", left.width, left.c),
                left.width,
            ),
            1 | 2 => {
                let divisor = self.out.divisor(context);
                let right = if self.out.risky() {
                    self.operand(context, 0)
                } else {
                    self.veiled(divisor, context)
                };
                Code::binary(self.out.pick(&DIVISIONS), &left, &right)
            }
            _ => Code::binary(
                self.out.pick(&ARITHMETIC),
                &left,
                &self.expression(context, depth),
            ),
        }
    }

    fn bool(&mut self, depth: u32) -> Code {
        let (context, (q, c)) = match self.out.roll(0..=5) {
            0 => {
                let operand = self.expression(BOOL, depth);
                return Code::new(
                    format!("not {}", operand.q),
                    format!("(!{})", operand.c),
                    BOOL,
                );
            }
            1 | 2 => (BOOL, self.out.pick(&LOGIC)),
            _ => (LONG, self.out.pick(&RELATIONS)),
        };
        let (left, right) = (
            self.expression(context, depth),
            self.expression(context, depth),
        );
        Code::new(
            format!("{q} {} {}", left.q, right.q),
            format!("INFIX({}, {c}, {})", left.c, right.c),
            BOOL,
        )
    }

    fn operand(&mut self, context: Width, depth: u32) -> Code {
        let variable = self
            .out
            .pick_where(&self.variables, |variable| fits(variable.width, context));
        let Some(variable) = variable.filter(|_| self.out.chance(0.7)) else {
            if context == BOOL {
                let truth = self.out.chance(0.5).to_string();
                return Code::new(&truth, &truth, BOOL);
            }
            let value = self.out.integer(context);
            return self.veiled(value, context);
        };
        let place = self.element(&variable, depth);
        if context == BOOL || variable.read_only || self.out.chance(0.8) {
            return place;
        }
        let (symbol, step) = self.out.pick(&[("++", 1), ("--", -1)]);
        Code::new(
            format!("{symbol} {}", place.q),
            format!("STEP({}, {step})", place.c),
            place.width,
        )
    }

    pub fn element(&mut self, variable: &Variable, depth: u32) -> Code {
        let Variable { name, width, .. } = variable;
        let Some(length) = variable.length else {
            return Code::new(name, format!("N({name})"), *width);
        };
        let Code { q, c, .. } = self.index(length, depth);
        Code::new(
            format!("{name}[{q}]"),
            format!("N({name}).at[checked({c}, {length})]"),
            *width,
        )
    }

    fn index(&mut self, length: i64, depth: u32) -> Code {
        let long = |value| Code::constant(value, LONG);
        if let Some((counter, span)) = self.out.pick_where(&self.bounded, |_| true)
            && let Some(offset) = span.offset_into(length, &mut self.out)
        {
            let counter = self.element(&counter, 0);
            return if offset == 0 {
                counter
            } else {
                Code::binary(ARITHMETIC[0], &counter, &long(offset))
            };
        }
        if depth == 0 {
            return long(self.out.roll(0..=length - 1));
        }
        let rest = Code::binary(
            DIVISIONS[1],
            &self.expression(LONG, depth - 1),
            &long(length),
        );
        if self.out.risky() {
            return rest;
        }
        Code::binary(
            DIVISIONS[1],
            &Code::binary(ARITHMETIC[0], &rest, &long(length)),
            &long(length),
        )
    }

    /// A call of some earlier function, if one has a fitting result, its arrays are at hand and the budget allows.
    fn call(&mut self, context: Width, depth: u32) -> Option<Code> {
        let at_hand =
            |parameter: &Variable| self.variables.iter().any(|array| parameter.takes(array));
        let callable = |function: &Function| {
            fits(function.result, context)
                && function
                    .parameters
                    .iter()
                    .filter(|p| p.length.is_some())
                    .all(at_hand)
        };
        let function = self.out.pick_where(&self.functions, callable)?;
        self.out
            .afford(function.work)
            .then(|| self.call_of(&function, None, depth))
    }

    pub fn call_of(&mut self, function: &Function, recursion: Option<Code>, depth: u32) -> Code {
        let (mut q, mut evaluations, mut names) =
            (function.name.clone(), String::new(), Vec::new());
        for parameter in &function.parameters {
            let argument = match self
                .out
                .pick_where(&self.variables, |array| parameter.takes(array))
            {
                Some(array) => Code::new(&array.name, format!("N({})", array.name), array.width),
                None if parameter.read_only => recursion
                    .clone()
                    .unwrap_or_else(|| Code::constant(self.out.roll(0..=RECURSION_DEPTH), LONG)),
                None => self.expression(parameter.width, depth),
            };
            let name = self.out.name("argument");
            q += &format!(" {}", argument.q);
            evaluations += &format!("{} {name} = {}; ", parameter.c_type(), argument.c);
            names.push(name);
        }
        let c = format!(
            "({{ {evaluations}N({})({}); }})",
            function.name,
            names.join(", ")
        );
        Code::new(q + " !", c, function.result)
    }

    /// A number that the optimiser sometimes cannot see.
    pub fn veiled(&mut self, value: i64, context: Width) -> Code {
        let constant = Code::constant(value, context);
        if self.out.chance(0.3) {
            Code {
                q: format!("+ zero {}", constant.q),
                ..constant
            }
        } else {
            constant
        }
    }
}

impl Variable {
    /// Whether this is an array parameter to which `array` can be passed.
    fn takes(&self, array: &Variable) -> bool {
        self.length.is_some() && (self.width, self.length) == (array.width, array.length)
    }
}

fn fits(width: Width, context: Width) -> bool {
    width <= context && (width == BOOL) == (context == BOOL)
}
