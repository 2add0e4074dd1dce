//! COMP 422: nested objects, inheritance, whole copies, and references that may be aliases.

mod expressions;

use super::Generated;
use super::counting::{Count, Overflow, Span};
use super::writer::Writer;

const RECURSION_DEPTH: i64 = 3;

#[derive(Clone, PartialEq)]
struct Type {
    /// `int`, `float` or a class.
    base: String,
    dimensions: Vec<i64>,
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
}

#[derive(Clone)]
struct Class {
    name: String,
    /// Inherited ones too.
    fields: Vec<Variable>,
    /// The class itself and all that it inherits from.
    ancestry: Vec<String>,
}

/// After its own parameters, each takes a hidden zero and a recursion depth.
#[derive(Clone)]
struct Function {
    name: String,
    class: Option<Class>,
    result: Type,
    parameters: Vec<Variable>,
    work: u64,
}

struct Generator {
    out: Writer,
    rich: bool,
    classes: Vec<Class>,
    variables: Vec<Variable>,
    /// The counters of the open loops.
    bounded: Vec<(String, Span)>,
    /// Those already defined: calling only them keeps the program from running for ever.
    functions: Vec<Function>,
    current: Option<Function>,
}

pub fn program(mut out: Writer) -> Generated {
    let (rich, input) = (out.chance(0.3), out.input(32));
    let mut generator = Generator {
        out,
        rich,
        classes: vec![],
        variables: vec![],
        bounded: vec![],
        functions: vec![],
        current: None,
    };
    let mut functions = Vec::new();
    for _ in 0..generator.out.roll(0..=3) {
        functions.extend(generator.class());
    }
    for _ in 0..generator.out.roll(0..=2) {
        functions.push(generator.signature(None));
    }
    for function in functions {
        generator.define(function);
    }
    generator.main();
    Generated {
        text: generator.out.text,
        input,
        rich,
        ..Generated::default()
    }
}

impl Generator {
    /// Declares a class, and returns its methods.
    fn class(&mut self) -> Vec<Function> {
        let (name, own) = (self.out.name("C"), self.fresh_variables(1, 2));
        let bases: Vec<Class> = self
            .classes
            .iter()
            .filter(|_| self.out.chance(0.5))
            .cloned()
            .collect();
        let names: Vec<&str> = bases.iter().map(|base| base.name.as_str()).collect();
        self.out.open(format!(
            "class {name} {} {} {{",
            if bases.is_empty() { "" } else { ":" },
            names.join(", ")
        ));
        self.declare(&own);
        let mut class = Class {
            ancestry: vec![name.clone()],
            name,
            fields: own,
        };
        for base in bases {
            class.fields.extend(base.fields);
            class.ancestry.extend(base.ancestry);
        }
        self.classes.push(class.clone());
        let methods: Vec<Function> = (0..self.out.roll(0..=1))
            .map(|_| self.signature(Some(class.clone())))
            .collect();
        for method in &methods {
            self.out.line(method.heading("") + ";");
        }
        self.out.close("};");
        methods
    }

    fn signature(&mut self, class: Option<Class>) -> Function {
        let result = Type::of(&self.base_type());
        Function {
            name: self.out.name("f"),
            class,
            result,
            parameters: self.fresh_variables(0, 3),
            work: 0,
        }
    }

    fn base_type(&mut self) -> String {
        match self.out.pick_where(&self.classes, |_| true) {
            Some(class) if self.out.chance(0.4) => class.name,
            _ if self.rich && self.out.chance(0.4) => "float".into(),
            _ => "int".into(),
        }
    }

    fn fresh_variables(&mut self, least: i64, most: i64) -> Vec<Variable> {
        let count = self.out.roll(least..=most);
        let fresh = |_| {
            let base = self.base_type();
            let shapes: &[&[i64]] = if base == "int" {
                &[&[], &[], &[3], &[3], &[2, 3]]
            } else {
                &[&[], &[], &[2]]
            };
            Variable {
                name: self.out.name("v"),
                ty: Type {
                    base,
                    dimensions: self.out.pick(shapes).into(),
                },
            }
        };
        (0..count).map(fresh).collect()
    }

    fn declare(&mut self, variables: &[Variable]) {
        for variable in variables {
            self.out.line(variable.declaration() + ";");
        }
    }

    /// Declares some locals, and one of each given type.
    fn locals<'a>(&mut self, types: impl IntoIterator<Item = &'a Type>) {
        let mut locals = self.fresh_variables(0, 2);
        locals.extend(types.into_iter().map(|ty| Variable {
            name: self.out.name("v"),
            ty: ty.clone(),
        }));
        self.declare(&locals);
        self.variables.extend(locals);
    }

    fn define(&mut self, mut function: Function) {
        self.out.work = 0;
        let owner = function
            .class
            .as_ref()
            .map(|class| format!("{}::", class.name))
            .unwrap_or_default();
        self.out.open(function.heading(&owner) + " {");
        self.variables = function.parameters.clone();
        self.variables
            .extend(function.class.iter().flat_map(|class| class.fields.clone()));
        self.locals([&function.result]);
        self.current = Some(function.clone());
        self.statements(4);
        if self.out.chance(0.3)
            && let Some(call) = self.call_of(&function, "depth - 1", 1)
            && let Some(place) = self.place(&function.result, 0)
        {
            self.out
                .line(format!("if (depth > 0) then {place} = {call}; else;"));
            self.out.work *= RECURSION_DEPTH as u64 + 1;
        }
        if self.out.chance(0.9) {
            self.leave();
        }
        self.out.close("};");
        self.out.forget();
        function.work = self.out.work;
        self.functions.push(function);
    }

    fn main(&mut self) {
        (self.out.work, self.current, self.variables) = (0, None, Vec::new());
        self.out.open("program {");
        self.out.line("int zero;");
        // Enough to call any function.
        let mut types = vec![Type::of("int")];
        types.extend(self.classes.iter().map(|class| Type::of(&class.name)));
        types.extend(
            self.functions
                .iter()
                .flat_map(|function| &function.parameters)
                .map(|p| p.ty.clone()),
        );
        types.dedup();
        self.locals(&types);
        self.out.line("get(zero);");
        self.repeat_for_ints(5, "get");
        self.statements(8);
        self.repeat_for_ints(8, "put");
        self.out.close("};");
    }

    fn repeat_for_ints(&mut self, times: u32, statement: &str) {
        let places: Vec<String> = (0..times)
            .filter_map(|_| self.place(&Type::of("int"), 0))
            .collect();
        self.out.line(
            places
                .iter()
                .map(|place| format!("{statement}({place}); "))
                .collect::<String>(),
        );
    }

    fn statements(&mut self, most: i64) {
        for _ in 0..self.out.roll(1 + most / 3..=most) {
            self.statement();
        }
    }

    fn statement(&mut self) {
        match self.out.roll(0..=13) {
            0 | 1 if self.out.may_nest() => self.branch(),
            2 | 3 if self.out.may_nest() => self.counting_loop(),
            4 if self.out.depth > 1 => self.leave(),
            5..=7 => {
                let value = self.number(3);
                self.out.line(format!("put({value});"));
            }
            _ => {
                let ty = self.some_type();
                if let (Some(place), Some(value)) = (self.place(&ty, 1), self.value(&ty, 2)) {
                    self.out.line(format!("{place} = {value};"));
                }
            }
        }
    }

    fn some_type(&mut self) -> Type {
        match self.out.pick_where(&self.variables, |_| true) {
            Some(variable) if self.out.chance(0.3) => variable.ty,
            _ => Type::of(&self.base_type()),
        }
    }

    fn branch(&mut self) {
        let condition = self.number(2);
        self.out.open(format!("if ({condition}) then {{"));
        self.statements(2);
        self.out.reopen("} else {");
        if self.out.chance(0.5) {
            self.statements(2);
        }
        self.out.close("};");
    }

    fn counting_loop(&mut self) {
        let count = Count::new(
            &mut self.out,
            32,
            Overflow::Wraps,
            &["<", "<", "<=", ">", ">=", "!="],
        );
        let (i, start, bound) = (
            self.out.name("i"),
            self.veiled(count.start),
            self.veiled(count.bound),
        );
        let relation = count.relation.replace("!=", "<>");
        self.out.open(format!(
            "for (int {i} = {start}; {i} {relation} {bound}; {i} = {i} + {}) {{",
            count.step
        ));
        self.out.passes *= count.passes;
        self.bounded.push((i, count.span));
        self.statements(3);
        self.bounded.pop();
        self.out.passes /= count.passes;
        self.out.forget();
        self.out.close("};");
    }

    fn leave(&mut self) {
        if let Some(value) = self
            .current
            .clone()
            .and_then(|function| self.value(&function.result, 2))
        {
            self.out.line(format!("return ({value});"));
        }
    }
}

impl Type {
    fn of(base: &str) -> Self {
        Type {
            base: base.into(),
            dimensions: vec![],
        }
    }
}

impl Variable {
    fn declaration(&self) -> String {
        let sizes: String = self
            .ty
            .dimensions
            .iter()
            .map(|size| format!("[{size}]"))
            .collect();
        format!("{} {}{sizes}", self.ty.base, self.name)
    }
}

impl Function {
    fn heading(&self, owner: &str) -> String {
        let parameters: String = self
            .parameters
            .iter()
            .map(|parameter| parameter.declaration() + ", ")
            .collect();
        format!(
            "{} {owner}{}({parameters}int zero, int depth)",
            self.result.base, self.name
        )
    }
}
