//! Q: narrow types, effects inside expressions, and arrays by value. Each piece is written twice,
//! in Q and in C, so that a C compiler can say what the program should do.

mod expressions;

use super::Generated;
use super::counting::{Count, Overflow, Span};
use super::writer::Writer;
use expressions::Code;

const RECURSION_DEPTH: i64 = 3;

/// A type's width in bits.
type Width = u32;
const BOOL: Width = 1;
const LONG: Width = 32;
const WIDTHS: [Width; 6] = [BOOL, 8, 8, 16, LONG, LONG];

/// Few lengths, so that arguments which fit an array parameter are easy to find.
const LENGTHS: [i64; 2] = [2, 5];

/// Every function has these counters, one for each level of loop.
const COUNTERS: [(&str, Width); 3] = [("i", LONG), ("j", 8), ("k", 16)];

#[derive(Clone)]
struct Variable {
    name: String,
    width: Width,
    length: Option<i64>,
    /// Loop counters and recursion depths: changing one could make the program endless.
    read_only: bool,
}

#[derive(Clone)]
struct Function {
    name: String,
    result: Width,
    parameters: Vec<Variable>,
    work: u64,
}

struct Generator {
    out: Writer,
    c: String,
    variables: Vec<Variable>,
    /// The counters of the open loops.
    bounded: Vec<(Variable, Span)>,
    functions: Vec<Function>,
    /// Expressions to write again, each with the width that its context asked for.
    recent: Vec<(Width, Code)>,
}

pub fn program(out: Writer) -> Generated {
    let mut generator = Generator {
        out,
        c: String::new(),
        variables: vec![],
        bounded: vec![],
        functions: vec![],
        recent: vec![],
    };
    generator.module();
    Generated {
        text: generator.out.text,
        input: "0\n".into(),
        c: Some(generator.c),
        ..Generated::default()
    }
}

impl Generator {
    fn module(&mut self) {
        let mut globals = self.fresh_variables(4);
        globals.push(Variable::scalar("hash", LONG, false));
        self.out.line("function putchar:long code:long end");
        self.out
            .line(format!("vars zero:byte; {} end", declarations(&globals)));
        self.c = globals
            .iter()
            .map(|global| format!("static {};\n", global.in_c()))
            .collect();
        self.variables = globals;
        for _ in 0..self.out.roll(0..=3) {
            self.function();
        }
        self.out.line("function main:long given:byte");
        self.c += "static int32_t N(main)(void) {\n";
        self.locals();
        self.out.line("set zero given;");
        self.statements(8);
        for variable in self
            .variables
            .clone()
            .iter()
            .filter(|variable| variable.width != BOOL)
        {
            let value = self.element(variable, 0);
            self.mix(&value);
        }
        self.out.close("0 return hash end");
        self.c += "return N(hash); }\n";
    }

    fn fresh_variables(&mut self, most: i64) -> Vec<Variable> {
        let count = self.out.roll(0..=most);
        let fresh = |_| {
            let length = self.out.chance(0.3).then(|| self.out.pick(&LENGTHS));
            Variable {
                name: self.out.name("v"),
                width: self.out.pick(&WIDTHS),
                length,
                read_only: false,
            }
        };
        (0..count).map(fresh).collect()
    }

    fn function(&mut self) {
        let (globals, recursive) = (self.variables.len(), self.out.chance(0.3));
        let most = self.out.pick(&[2, 3, 8]);
        let mut parameters = self.fresh_variables(most);
        if recursive {
            parameters.push(Variable::scalar("depth", LONG, true));
        }
        let mut function = Function {
            name: self.out.name("f"),
            result: self.out.pick(&WIDTHS),
            parameters,
            work: 0,
        };
        let (name, result) = (&function.name, function.result);
        self.out.work = 0;
        self.out.line(format!(
            "function {name}:{} {}",
            type_name(result),
            declarations(&function.parameters)
        ));
        let list: Vec<String> = function.parameters.iter().map(Variable::in_c).collect();
        self.c += &format!("static int{result}_t N({name})({}) {{\n", list.join(", "));
        self.variables.extend(function.parameters.clone());
        self.locals();
        self.statements(3);
        if recursive {
            let call = self.call_of(
                &function,
                Some(Code::new("- depth 1", "N(depth) - 1", LONG)),
                1,
            );
            let call = if result == BOOL {
                call
            } else {
                Self::mixed(&call)
            };
            self.statement_of(
                format!("{{ {} }} if > depth 0", call.q),
                format!("if (N(depth) > 0) {}", call.c),
            );
            self.statements(1);
        }
        let value = self.expression(result, 2);
        self.out.close(format!("0 return {}", value.q));
        self.c += &format!("return {}; }}\n", value.c);
        function.work = std::mem::take(&mut self.out.work)
            * if recursive {
                RECURSION_DEPTH as u64 + 1
            } else {
                1
            };
        self.functions.push(function);
        self.variables.truncate(globals);
        self.recent.clear();
    }

    /// Opens a function's body.
    fn locals(&mut self) {
        let mut locals = self.fresh_variables(3);
        locals.extend(COUNTERS.map(|(name, width)| Variable::scalar(name, width, true)));
        self.out.open(format!("vars {} do", declarations(&locals)));
        self.c.extend(
            locals
                .iter()
                .map(|local| format!("{} = {{0}};\n", local.in_c())),
        );
        self.variables.extend(locals);
    }

    /// Each ends in `;`, so a harmless `0` closes every list of them.
    fn statements(&mut self, most: i64) {
        for _ in 0..self.out.roll(1 + most / 3..=most) {
            self.statement();
        }
    }

    fn statement_of(&mut self, q: String, c: String) {
        self.out.line(q + ";");
        self.c += &(c + ";\n");
    }

    fn statement(&mut self) {
        match self.out.roll(0..=14) {
            0 | 1 if self.out.may_nest() => self.branch(),
            2 | 3 if self.out.may_nest() && self.bounded.len() < COUNTERS.len() => {
                self.counting_loop()
            }
            4 if self.out.may_nest() => self.repeat(),
            5 => {
                let Code { q, c, .. } = self.expression(LONG, 2);
                self.statement_of(
                    format!("putchar + 77 % {q} 13 !"),
                    format!("putchar(77 + {c} % 13)"),
                );
            }
            6 => {
                let width = self.out.pick(&[BOOL, LONG]);
                let Code { q, c, .. } = self.expression(width, 2);
                self.statement_of(q, c);
            }
            7..=9 => {
                let value = self.expression(LONG, 3);
                self.mix(&value);
            }
            _ => self.assignment(),
        }
    }

    /// Makes the program's result depend on a value.
    fn mix(&mut self, value: &Code) {
        let Code { q, c, .. } = Self::mixed(value);
        self.statement_of(q, c);
    }

    fn mixed(value: &Code) -> Code {
        let c = format!(
            "SET(N(hash), BINARY(32, add, BINARY(32, multiply, N(hash), 31), {}))",
            value.c
        );
        Code::new(format!("set hash + * hash 31 {}", value.q), c, LONG)
    }

    fn assignment(&mut self) {
        let Some(target) = self
            .out
            .pick_where(&self.variables, |variable| !variable.read_only)
        else {
            return;
        };
        let (place, value) = (self.element(&target, 1), self.expression(target.width, 3));
        self.statement_of(
            format!("set {} {}", place.q, value.q),
            format!("SET({}, {})", place.c, value.c),
        );
    }

    fn branch(&mut self) {
        let condition = self.expression(BOOL, 2);
        self.open(format!("if ({}) {{", condition.c));
        self.statements(2);
        if self.out.chance(0.5) {
            self.out.reopen(format!("0 }} if {} else {{", condition.q));
            self.c += "} else {\n";
            self.statements(2);
            self.close("0 };".into());
        } else {
            self.close(format!("0 }} if {};", condition.q));
        }
    }

    fn counting_loop(&mut self) {
        let (name, width) = COUNTERS[self.bounded.len()];
        let count = Count::new(
            &mut self.out,
            width,
            Overflow::Wraps,
            &["<", "<", "<=", ">", ">=", "!="],
        );
        let (start, bound, step) = (
            self.veiled(count.start, width),
            self.veiled(count.bound, LONG),
            count.step,
        );
        self.statement_of(
            format!("set {name} {}", start.q),
            format!("N({name}) = {}", start.c),
        );
        self.open(format!(
            "for (; N({name}) {} {}; N({name}) = add(N({name}), {step})) {{",
            count.relation, bound.c
        ));
        self.bounded
            .push((Variable::scalar(name, width, true), count.span));
        self.loop_body(count.passes);
        self.bounded.pop();
        let step = match step {
            1 => format!("++ {name}"),
            -1 => format!("-- {name}"),
            _ => format!("set {name} + {name} {}", Code::constant(step, width).q),
        };
        self.close(format!(
            "{step} }} ^ {} {name} {};",
            count.relation.replace("!=", "<>"),
            bound.q
        ));
    }

    fn repeat(&mut self) {
        let (times, left) = (self.expression(LONG, 1), self.out.name("left"));
        self.open(format!(
            "for (int {left} = {} % 5; {left} > 0; {left}--) {{",
            times.c
        ));
        self.loop_body(4);
        self.close(format!("0 }} ^ % {} 5;", times.q));
    }

    fn loop_body(&mut self, passes: u64) {
        self.out.passes *= passes;
        self.statements(3);
        self.out.passes /= passes;
        self.recent.clear();
    }

    fn open(&mut self, c: String) {
        self.out.open("{");
        self.c += &(c + "\n");
    }

    fn close(&mut self, q: String) {
        self.out.close(q);
        self.c += "}\n";
    }
}

impl Variable {
    fn scalar(name: &str, width: Width, read_only: bool) -> Self {
        Variable {
            name: name.into(),
            width,
            length: None,
            read_only,
        }
    }

    fn in_c(&self) -> String {
        format!("{} N({})", self.c_type(), self.name)
    }

    fn c_type(&self) -> String {
        match self.length {
            Some(length) => format!("array{}x{length}", self.width),
            None => format!("int{}_t", self.width),
        }
    }
}

fn declarations(variables: &[Variable]) -> String {
    let declaration = |variable: &Variable| {
        let length = variable
            .length
            .map(|length| format!("[{length}]"))
            .unwrap_or_default();
        format!("{}:{}{length}", variable.name, type_name(variable.width))
    };
    variables
        .iter()
        .map(declaration)
        .collect::<Vec<_>>()
        .join("; ")
}

fn type_name(width: Width) -> &'static str {
    match width {
        BOOL => "bool",
        8 => "byte",
        16 => "short",
        _ => "long",
    }
}
