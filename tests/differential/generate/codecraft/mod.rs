//! Codecraft: checked arithmetic, reads before writes, and globals that calls change.

mod expressions;

use super::Generated;
use super::counting::{Count, Overflow, Span};
use super::writer::Writer;

/// A recursive function calls itself at most twice and this deep.
const RECURSION_DEPTH: i64 = 3;

#[derive(Clone)]
struct Variable {
    name: String,
    ty: &'static str,
    dimensions: Vec<i64>,
    /// Loop counters and recursion depths: changing one could make the program endless.
    read_only: bool,
}

#[derive(Clone)]
struct Function {
    name: String,
    result: &'static str,
    parameters: Vec<&'static str>,
    /// It takes a depth before its other parameters.
    recursive: bool,
    work: u64,
}

struct Generator {
    out: Writer,
    types: &'static [&'static str],
    variables: Vec<Variable>,
    /// Variables that an enclosing loop or `if` has bounded, which makes them tempting indices.
    bounded: Vec<(String, Span)>,
    functions: Vec<Function>,
    current: Option<Function>,
    /// For each open loop, the statement that must come before `continue`.
    steps: Vec<String>,
}

pub fn program(mut out: Writer) -> Generated {
    let rich = out.chance(0.4);
    let types: &[_] = if rich {
        &["int", "int", "float", "string", "bool", "char"]
    } else {
        &["int", "int", "int", "bool", "char"]
    };
    let input = out.input(32);
    let mut generator = Generator {
        out,
        types,
        variables: vec![],
        bounded: vec![],
        functions: vec![],
        current: None,
        steps: vec![],
    };
    generator.top_level();
    Generated {
        text: generator.out.text,
        input,
        rich,
        ..Generated::default()
    }
}

impl Generator {
    fn top_level(&mut self) {
        self.out.open("craft {");
        self.out.line("var int zero input(zero)");
        self.declare("int", 0);
        self.declarations();
        for _ in 0..self.out.roll(0..=3) {
            self.function();
        }
        // No function can touch these.
        self.declarations();
        self.statements(7);
        for variable in self.variables.clone() {
            let place = self.element(&variable, 0);
            self.out.line(format!("outputln({place})"));
        }
        self.out.close("}");
    }

    fn declarations(&mut self) {
        for _ in 0..self.out.roll(1..=3) {
            let (ty, rank) = (
                self.out.pick(self.types),
                self.out.pick(&[0, 0, 0, 1, 1, 2]),
            );
            self.declare(ty, rank);
        }
    }

    fn declare(&mut self, ty: &'static str, rank: usize) {
        let name = self.out.name("v");
        let dimensions: Vec<i64> = (0..rank).map(|_| self.out.roll(1..=6)).collect();
        let value = self.stored(ty);
        if rank > 0 {
            self.declare_array(&name, ty, &dimensions, &value);
        } else if self.out.risky() {
            let condition = self.expression("bool", 1);
            self.out
                .line(format!("if ({condition}) {{ var {ty} {name} = {value} }}"));
        } else {
            self.out.line(format!("var {ty} {name} = {value}"));
        }
        self.variables.push(Variable {
            name,
            ty,
            dimensions,
            read_only: false,
        });
    }

    /// Declares an array and fills it, or all of it but the first cell.
    fn declare_array(&mut self, name: &str, ty: &str, dimensions: &[i64], value: &str) {
        let sizes: String = dimensions.iter().map(|size| format!("[{size}]")).collect();
        let (cells, k, first) = (
            dimensions.iter().product::<i64>(),
            self.out.name("k"),
            u8::from(self.out.risky()),
        );
        let indices = match dimensions {
            [_, columns] => format!("[{k} / {columns}][{k} % {columns}]"),
            _ => format!("[{k}]"),
        };
        self.out.line(format!(
            "var {ty} {name}{sizes}, {name}first = {value} var int {k} = {first}"
        ));
        let cell = if ty == "int" {
            format!("{name}first / ({k} + 1)")
        } else {
            format!("{name}first")
        };
        self.out.line(format!(
            "while ({k} < {cells}) {{ {name}{indices} = {cell} {k} = {k} + 1 }}"
        ));
        self.out.work += cells as u64;
    }

    fn function(&mut self) {
        let (globals, outer_work) = (self.variables.len(), std::mem::take(&mut self.out.work));
        let result = if self.out.chance(0.2) {
            "void"
        } else {
            self.out.pick(self.types)
        };
        let parameters = (0..self.out.roll(0..=3))
            .map(|_| self.out.pick(self.types))
            .collect();
        let (name, recursive) = (self.out.name("f"), self.out.chance(0.3));
        let mut function = Function {
            name,
            result,
            parameters,
            recursive,
            work: 0,
        };
        let mut list = Vec::new();
        if recursive {
            list.push(self.add_scalar("depth".into(), "int", true));
        }
        for ty in &function.parameters {
            let name = self.out.name("p");
            list.push(self.add_scalar(name, ty, false));
        }
        self.out.open(format!(
            "function {result} {}({}) {{",
            function.name,
            list.join(", ")
        ));
        self.current = Some(function.clone());
        self.function_body(&function);
        self.out.close("}");
        let calls = if recursive { 2 << RECURSION_DEPTH } else { 1 };
        function.work = std::mem::replace(&mut self.out.work, outer_work) * calls;
        self.functions.push(function);
        self.current = None;
        self.variables.truncate(globals);
        self.out.forget();
    }

    fn function_body(&mut self, function: &Function) {
        // The rest are small enough to inline.
        if self.out.chance(0.5) {
            self.declarations();
            self.statements(4);
        } else if self.out.chance(0.6) {
            self.assignment();
        }
        for _ in 0..i64::from(function.recursive) * self.out.roll(1..=2) {
            let call = self.call_of(function, "depth - 1", 1);
            let statement = if function.result == "void" {
                call
            } else {
                format!("outputln({call})")
            };
            self.out.line(format!("if (depth > 0) {{ {statement} }}"));
        }
        if !self.out.risky() {
            self.leave(function.result);
        }
    }

    /// Returns its declaration.
    fn add_scalar(&mut self, name: String, ty: &'static str, read_only: bool) -> String {
        let declaration = format!("{ty} {name}");
        self.variables.push(Variable {
            name,
            ty,
            dimensions: vec![],
            read_only,
        });
        declaration
    }

    fn statements(&mut self, most: i64) {
        for _ in 0..self.out.roll(1 + most / 4..=most) {
            self.statement();
        }
    }

    fn statement(&mut self) {
        match self.out.roll(0..=17) {
            0 | 1 if self.out.may_nest() => self.branch(),
            2 if self.out.may_nest() => self.guarded(),
            3..=5 if self.out.may_nest() => self.counting_loop(),
            6 if self.out.may_nest() => self.fuelled_loop(),
            7 => self.jump(),
            8 | 9 => match self.call(None, 2) {
                Some(call) => self.out.line(call),
                None => self.assignment(),
            },
            10..=12 => {
                let ty = self.out.pick(self.types);
                let value = self.expression(ty, 3);
                self.out.line(format!("outputln({value})"));
            }
            _ => self.assignment(),
        }
    }

    fn assignment(&mut self) {
        let Some(target) = self
            .out
            .pick_where(&self.variables, |variable| !variable.read_only)
        else {
            return;
        };
        let place = self.element(&target, 1);
        let line = match target.ty {
            "int" if self.out.chance(0.1) => format!("input({place})"),
            ty => format!("{place} = {}", self.stored(ty)),
        };
        self.out.line(line);
    }

    fn branch(&mut self) {
        let condition = self.expression("bool", 2);
        self.out.open(format!("if ({condition}) {{"));
        self.statements(2);
        if self.out.chance(0.3) {
            let condition = self.expression("bool", 1);
            self.out.reopen(format!("}} else if ({condition}) {{"));
            self.statements(2);
        }
        if self.out.chance(0.4) {
            self.out.reopen("} else {");
            self.statements(2);
        }
        self.out.close("}");
    }

    /// A test that bounds a variable, which the body or its calls may then change.
    fn guarded(&mut self) {
        let Some(Variable { name, .. }) = self.out.pick_where(&self.variables, Variable::is_int)
        else {
            return;
        };
        let (low, high) = (self.out.roll(-1..=1), self.out.roll(1..=4));
        self.out
            .open(format!("if ({name} > {} and {high} >= {name}) {{", low - 1));
        self.bounded.push((name, Span(low, high)));
        self.statements(3);
        self.bounded.pop();
        self.out.forget();
        self.out.close("}");
    }

    fn counting_loop(&mut self) {
        let count = Count::new(
            &mut self.out,
            64,
            Overflow::Fails,
            &["<", "<", "<=", ">", ">=", "!="],
        );
        let (counter, start, bound) = (
            self.out.name("i"),
            self.veiled(count.start),
            self.veiled(count.bound),
        );
        let declaration = self.add_scalar(counter.clone(), "int", true);
        self.out.line(format!("var {declaration} = {start}"));
        self.bounded.push((counter.clone(), count.span));
        let step = format!("{counter} = {counter} + {}", count.step);
        self.repeat(
            &format!("{counter} {} {bound}", count.relation),
            &step,
            count.passes,
        );
        self.bounded.pop();
        self.variables.pop();
    }

    /// A loop on any condition at all, which fuel brings to an end.
    fn fuelled_loop(&mut self) {
        let fuel = self.out.name("fuel");
        self.out.line(format!("var int {fuel} = 4"));
        self.out.passes *= 5;
        let condition = self.expression("bool", 2);
        self.out.passes /= 5;
        self.repeat(
            &format!("{condition} and {fuel} > 0"),
            &format!("{fuel} = {fuel} - 1"),
            4,
        );
    }

    fn repeat(&mut self, condition: &str, step: &str, passes: u64) {
        self.out.open(format!("while ({condition}) {{"));
        self.out.passes *= passes;
        self.steps.push(step.into());
        self.statements(3);
        self.steps.pop();
        self.out.line(step);
        self.out.passes /= passes;
        self.out.forget();
        self.out.close("}");
    }

    fn jump(&mut self) {
        let condition = self.expression("bool", 1);
        self.out.open(format!("if ({condition}) {{"));
        match (self.out.roll(0..=2), self.steps.last(), &self.current) {
            (0, Some(_), _) => self.out.line("break"),
            (1, Some(step), _) => self.out.line(format!("{step} continue")),
            (_, _, Some(function)) => self.leave(function.result),
            _ => {}
        }
        self.out.close("}");
    }

    fn leave(&mut self, result: &'static str) {
        let value = if result == "void" {
            String::new()
        } else {
            self.stored(result)
        };
        self.out.line(format!("return {value}"));
    }
}

impl Variable {
    fn is_int(&self) -> bool {
        self.ty == "int" && self.dimensions.is_empty()
    }
}
