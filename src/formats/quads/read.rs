//! Reads a listing, as written by qc or by hand. The verifier checks what it means.

use rustc_hash::{FxHashMap, FxHashSet};

use super::VERSION;
use super::lines::{Word, lines};
use super::names::{is_reserved, is_temporary, without_suffix};
use crate::diagnostic::wording::{did_you_mean, quote};
use crate::diagnostic::{Diagnostic, codes};
use crate::limits::MAX_DIAGNOSTICS;
use crate::quads::verify::{self, Place};
use crate::quads::{
    Function, MAIN, Op, Operand, Program, Quad, Role, Type, Types, Variable, calls,
};
use crate::source::{Source, Span};

type Outcome<T = ()> = Result<T, Diagnostic>;

pub fn read(source: &Source) -> Result<Program, Vec<Diagnostic>> {
    let lines = lines(source);
    let (first, rest) = lines
        .split_first()
        .map_or((&[][..], &[][..]), |(first, rest)| (&first[..], rest));
    check_version(first)?;
    let mut reader = Reader::default();
    let mut bodies = Vec::new();
    // Headers and declarations first, so that a quadruple may name a function that comes later.
    for line in rest {
        let outcome = reader.declaration(line, &mut bodies);
        reader.note(outcome);
    }
    if !bodies.iter().any(|body| body.function == MAIN) {
        reader.note(Err(first[0].error("the listing has no `program` section")));
    }
    bodies.into_iter().for_each(|body| reader.body(body));
    if reader.errors.is_empty() {
        Ok(reader.program)
    } else {
        Err(reader.errors)
    }
}

fn check_version(line: &[Word]) -> Outcome {
    let span = line.first().map(|word| word.span).unwrap_or_default();
    let version = match line {
        [keyword, number] if keyword.text == "quads" => number.text.parse::<u32>().ok(),
        _ => None,
    };
    let error =
        |message: String| Diagnostic::untyped(codes::QUADS_VERSION, message).label(span, "here");
    match version {
        Some(1..=VERSION) => Ok(()),
        Some(newer @ 1..) => Err(error(format!(
            "this listing has version {newer}, and this qc reads up to {VERSION}"
        ))
        .help("use a newer qc")),
        _ => Err(error("a listing starts with its version".into())
            .help(format!("make the first line `quads {VERSION}`"))),
    }
}

#[derive(Default)]
struct Reader<'a> {
    program: Program,
    globals: FxHashMap<&'a str, Operand>,
    functions: FxHashMap<&'a str, usize>,
    /// Names whose declaration or first use was refused. Their later uses are not reported.
    spoilt: FxHashSet<&'a str>,
    errors: Vec<Diagnostic>,
}

struct Body<'a> {
    function: usize,
    external: bool,
    locals: FxHashMap<&'a str, Operand>,
    lines: Vec<&'a [Word<'a>]>,
    /// The label of each number that is jumped to, and where it was first named.
    targets: FxHashMap<u64, (Operand, Word<'a>)>,
}

impl<'a> Reader<'a> {
    fn note(&mut self, outcome: Outcome) {
        let is_news = |error: &Diagnostic| {
            error.code != "E0102"
                || self
                    .errors
                    .iter()
                    .all(|known| known.message != error.message)
        };
        let error = outcome
            .err()
            .filter(|error| self.errors.len() <= MAX_DIAGNOSTICS && is_news(error));
        self.errors.extend(error);
    }

    fn declaration(&mut self, line: &'a [Word<'a>], bodies: &mut Vec<Body<'a>>) -> Outcome {
        let keyword = line[0];
        match (keyword.text, bodies.last_mut()) {
            ("global", _) => {
                let (name, variable) = self.variable(line, Place::Global)?;
                declare(&mut self.globals, name, self.program.add_global(variable))
            }
            ("function" | "extern" | "program", _) => {
                let function = if keyword.text == "program" {
                    MAIN
                } else {
                    self.program.functions.len()
                };
                let is_repeat = function == MAIN && bodies.iter().any(|body| body.function == MAIN);
                bodies.push(Body {
                    function,
                    external: keyword.text == "extern",
                    locals: Default::default(),
                    lines: Vec::new(),
                    targets: Default::default(),
                });
                if is_repeat {
                    Err(keyword.error("there is already a `program` section"))
                } else {
                    self.header(line, function)
                }
            }
            (_, None) => Err(keyword
                .error("this is outside any function")
                .help("put `program` on a line before the quadruples")),
            ("param" | "local" | "ref", Some(body)) => self.local(line, body),
            (_, Some(body)) if body.external => {
                Err(keyword.error("an `extern` function has no quadruples"))
            }
            (_, Some(body)) => {
                body.lines.push(line);
                Ok(())
            }
        }
    }

    fn header(&mut self, line: &[Word<'a>], index: usize) -> Outcome {
        let span = whole(line);
        if index == MAIN {
            self.program.functions[MAIN].span = span;
            return line.get(1).map_or(Ok(()), |extra| {
                Err(extra.error("nothing follows `program`"))
            });
        }
        self.program.functions.push(Function {
            span,
            ..Function::default()
        });
        let (name, result) = match *line {
            [_, name] => (name, None),
            [_, name, result] => (name, Some(result)),
            _ => {
                return Err(
                    line[0].error("expected a name, then the result's type if there is one")
                );
            }
        };
        check_name(name)?;
        self.program.functions[index].name = name.text.to_owned();
        declare(&mut self.functions, name, index)?;
        self.program.functions[index].result = result.map(scalar_type).transpose()?;
        Ok(())
    }

    fn local(&mut self, line: &[Word<'a>], body: &mut Body<'a>) -> Outcome {
        let is_parameter = line[0].text == "param";
        let (name, variable) = self.variable(
            line,
            if is_parameter {
                Place::Parameter
            } else {
                Place::Local
            },
        )?;
        let function = &mut self.program.functions[body.function];
        let in_order = !is_parameter || function.parameters == function.locals.len();
        function.parameters += usize::from(is_parameter);
        declare(&mut body.locals, name, function.add_local(variable))?;
        if in_order {
            Ok(())
        } else {
            Err(line[0].error("parameters come before locals"))
        }
    }

    fn variable(&mut self, line: &[Word<'a>], place: Place) -> Outcome<(Word<'a>, Variable)> {
        let variable = parse_variable(line, place);
        self.spoilt.extend(
            line.get(1)
                .filter(|_| variable.is_err())
                .map(|name| name.text),
        );
        variable
    }

    fn body(&mut self, mut body: Body<'a>) {
        let mut numbered = Vec::new();
        let mut numbers = FxHashSet::default();
        for line in std::mem::take(&mut body.lines) {
            let number = line[0]
                .text
                .trim_end_matches([':', '.'])
                .parse::<u64>()
                .ok();
            if number.is_some_and(|number| !numbers.insert(number)) {
                self.note(Err(
                    line[0].error("another quadruple of this function has this number")
                ));
            }
            match self.quad(
                &line[usize::from(number.is_some())..],
                whole(line),
                &mut body,
            ) {
                Ok(quad) => numbered.push((number, quad)),
                Err(error) => self.note(error.map_or(Ok(()), Err)),
            }
        }
        for (number, (_, word)) in body
            .targets
            .iter()
            .filter(|(number, _)| !numbers.contains(number))
        {
            self.note(Err(
                word.error(format!("this function has no quadruple {number}"))
            ));
        }
        let Program {
            functions, globals, ..
        } = &mut self.program;
        let function = &mut functions[body.function];
        for (number, quad) in numbered {
            let label = number.and_then(|number| body.targets.get(&number));
            function.quads.extend(
                label
                    .map(|&(label, _)| Quad::control(Op::Label, label, quad.site))
                    .into_iter()
                    .chain([quad]),
            );
        }
        calls::gather(function, globals);
        if function.is_external() && !body.external && self.errors.is_empty() {
            self.errors.push(
                Diagnostic::untyped(
                    codes::MALFORMED_QUADS,
                    "this has no quadruples, not even `ENDPROC`",
                )
                .label(function.span, "here"),
            );
        }
    }

    /// `Err(None)` is a fault that has already been reported.
    fn quad(
        &mut self,
        words: &[Word<'a>],
        span: Span,
        body: &mut Body<'a>,
    ) -> Result<Quad, Option<Diagnostic>> {
        let [symbol, rest @ ..] = words else {
            return Err(Some(
                Word { text: "", span }.error("an operator must follow the number"),
            ));
        };
        let (mut columns, annotations) = (
            rest[..rest.len().min(3)].to_vec(),
            rest.get(3..).unwrap_or_default(),
        );
        columns.resize(3, Word { text: "_", span });
        let attempt = self.columns(*symbol, &mut columns, annotations, span, body);
        if attempt.is_err() && !body.locals.contains_key(columns[2].text) {
            self.spoilt.insert(columns[2].text);
        }
        attempt
    }

    fn columns(
        &mut self,
        symbol: Word,
        columns: &mut [Word<'a>],
        annotations: &[Word],
        span: Span,
        body: &mut Body<'a>,
    ) -> Result<Quad, Option<Diagnostic>> {
        let op = operator(symbol)?;
        // Textbooks put the value of these in the last column.
        if matches!(op, Op::Return | Op::Output | Op::OutputLn) && columns[0].text == "_" {
            columns.swap(0, 2);
        }
        let roles = op.roles();
        let (a, b) = (
            self.operand(columns[0], roles[0], body)?,
            self.operand(columns[1], roles[1], body)?,
        );
        let target = columns[2].text;
        let is_new = matches!(roles[2], Role::Out | Role::MaybeOut | Role::OutBool)
            && is_temporary(target)
            && self.look_up(target, body).is_none();
        let result = if is_new {
            Operand::None
        } else {
            self.operand(columns[2], roles[2], body)?
        };
        let mut quad = Quad::new(op, Type::Bool, a, b, result, span);
        quad.ty = self.implied_type(&quad, body);
        self.annotate(&mut quad, annotations, body)?;
        if is_new {
            quad.result = self.program.functions[body.function].add_temporary(quad.result_type());
            body.locals.insert(target, quad.result);
        }
        Ok(quad)
    }

    /// The type of a quadruple that states none.
    fn implied_type(&self, quad: &Quad, body: &Body) -> Type {
        let function = &self.program.functions[body.function];
        let scope = self.program.scope(function);
        let candidates = match quad.op {
            Op::Gosub => {
                return quad
                    .callee()
                    .and_then(|callee| self.program.functions[callee].result)
                    .unwrap_or(Type::Bool);
            }
            Op::Return => return function.result.unwrap_or(Type::Bool),
            Op::Param if scope.is_array(quad.a) => return Type::Bool,
            op if matches!(op.types(), Types::Untyped | Types::Bools) => return Type::Bool,
            Op::Convert => [quad.result; 3],
            Op::Load | Op::Store => [quad.a, quad.result, Operand::None],
            op if op.is_comparison() => [quad.a, quad.b, Operand::None],
            _ => [quad.a, quad.b, quad.result],
        };
        let telling = candidates
            .into_iter()
            .filter(|operand| !matches!(operand, Operand::None | Operand::Int(_)));
        telling
            .map(|operand| scope.type_of(operand))
            .find(|&ty| ty != Type::Cell)
            .unwrap_or(Type::I64)
    }

    /// Reads the type and `checked` or `wrap`. Arithmetic is checked unless it says otherwise.
    fn annotate(&self, quad: &mut Quad, annotations: &[Word], body: &Body) -> Outcome {
        let mut checked = None;
        for &word in annotations {
            match word.text {
                "checked" | "wrap" => checked = Some(word.text == "checked"),
                _ => quad.ty = scalar_type(word)?,
            }
        }
        let scope = self.program.scope(&self.program.functions[body.function]);
        let truncates = quad.op == Op::Convert && scope.type_of(quad.a) == Type::Float;
        quad.checked = checked.unwrap_or(quad.ty.is_int() && (quad.op.can_overflow() || truncates));
        Ok(())
    }

    fn look_up(&self, name: &str, body: &Body) -> Option<Operand> {
        body.locals
            .get(name)
            .or_else(|| self.globals.get(name))
            .copied()
    }

    fn operand(
        &mut self,
        word: Word<'a>,
        role: Role,
        body: &mut Body<'a>,
    ) -> Result<Operand, Option<Diagnostic>> {
        let text = word.text;
        Ok(match (role, text.chars().next().unwrap_or('_')) {
            (Role::Callee, _) => match self.functions.get(text) {
                Some(&index) => Operand::Function(index as u32),
                None => Err(word
                    .error(format!("there is no function {}", quote(text)))
                    .maybe_help(did_you_mean(text, self.functions.keys().copied())))?,
            },
            (Role::Target, _) => {
                let number = text.parse().map_err(|_| {
                    word.error("a jump needs the number of a quadruple in its last column")
                })?;
                body.targets
                    .entry(number)
                    .or_insert_with(|| (self.program.functions[body.function].add_label(), word))
                    .0
            }
            _ if is_reserved(text) => text.parse().map_or(Operand::None, Operand::Bool),
            (_, '"') => self.program.add_text(word.unquote('"')?),
            (_, '\'') => Operand::Char(
                word.unquote('\'')?
                    .parse()
                    .map_err(|_| word.error("single quotes hold exactly one character"))?,
            ),
            (_, '0'..='9' | '+' | '-') if text[1..].bytes().all(|byte| byte.is_ascii_digit()) => {
                Operand::Int(text.parse().map_err(|_| {
                    word.error(format!("{} is not an integer of 64 bits", quote(text)))
                })?)
            }
            (_, '0'..='9' | '+' | '-') => Operand::float(
                text.parse()
                    .map_err(|_| word.error(format!("{} is not a number", quote(text))))?,
            ),
            _ => self
                .look_up(text, body)
                .ok_or_else(|| self.undeclared(word, body))?,
        })
    }

    fn undeclared(&mut self, word: Word<'a>, body: &Body) -> Option<Diagnostic> {
        if !self.spoilt.insert(word.text) && !self.errors.is_empty()
            || self.errors.len() > MAX_DIAGNOSTICS
        {
            return None;
        }
        let help = did_you_mean(
            word.text,
            body.locals.keys().chain(self.globals.keys()).copied(),
        );
        let help = help.unwrap_or_else(|| {
            "declare it with `local NAME TYPE`; only a temporary like `t1` is declared by being written".into()
        });
        Some(
            word.error(format!("{} is not declared", quote(word.text)))
                .help(help),
        )
    }
}

fn whole(line: &[Word]) -> Span {
    line[0].span.to(line[line.len() - 1].span)
}

fn declare<'a, T>(scope: &mut FxHashMap<&'a str, T>, name: Word<'a>, meaning: T) -> Outcome {
    scope.insert(name.text, meaning).map_or(Ok(()), |_| {
        Err(name.error(format!("{} is already declared", quote(name.text))))
    })
}

fn check_name(name: Word) -> Outcome {
    let is_legal = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | ':');
    let legal = name
        .text
        .starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.text.chars().all(is_legal);
    if legal {
        Ok(())
    } else {
        Err(name.error(format!("{} cannot be a name", quote(name.text))))
    }
}

fn parse_variable<'a>(line: &[Word<'a>], place: Place) -> Outcome<(Word<'a>, Variable)> {
    let (name, storage, unset) = match *line {
        [_, name, storage] => (name, storage, false),
        [_, name, storage, flag] if flag.text == "unset" => (name, storage, true),
        _ => {
            return Err(line[0]
                .error("expected a name, a type and perhaps `unset`")
                .help("for example: `local m i64[3][3]`"));
        }
    };
    check_name(name)?;
    if is_reserved(name.text) {
        return Err(name.error(format!("{} is reserved", quote(name.text))));
    }
    let mut parts = storage.text.split('[');
    let ty = scalar_type(Word {
        text: parts.next().unwrap_or_default(),
        ..storage
    })?;
    let dimensions: Option<Vec<u32>> = parts
        .map(|part| part.strip_suffix(']')?.parse().ok())
        .collect();
    let dimensions = dimensions.ok_or_else(|| {
        storage.error("each dimension is a size in brackets, and at most 1,000,000,000")
    })?;
    let mut variable = Variable {
        name: (!is_temporary(name.text)).then(|| without_suffix(name.text).into()),
        ty,
        shape: None,
        unset,
    };
    if !dimensions.is_empty() {
        variable = variable.with_dimensions(dimensions, matches!(line[0].text, "param" | "ref"));
    } else if line[0].text == "ref" {
        return Err(storage.error("a reference is an array, so it needs a size"));
    }
    verify::variable(&variable, place).map_err(|message| storage.error(message))?;
    Ok((name, variable))
}

fn scalar_type(word: Word) -> Outcome<Type> {
    Type::ALL
        .into_iter()
        .find(|ty| ty.name() == word.text)
        .ok_or_else(|| {
            word.error(format!("{} is not a type", quote(word.text)))
                .help(format!(
                    "the types are {}",
                    Type::ALL.map(Type::name).join(", ")
                ))
        })
}

fn operator(word: Word) -> Outcome<Op> {
    let writable = || Op::ALL.iter().copied().filter(|&op| op != Op::Label);
    writable()
        .find(|op| op.symbol().eq_ignore_ascii_case(word.text))
        .ok_or_else(|| {
            word.error(format!("{} is not an operator", quote(word.text)))
                .maybe_help(did_you_mean(word.text, writable().map(Op::symbol)))
        })
}
