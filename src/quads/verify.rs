//! The verifier. Every program passes it before an engine sees it, so engines may rely on this:
//!
//! - every operand exists and has the type that its place calls for;
//! - every jump has one target in its own function, and every function ends with `ENDPROC`;
//! - a call is an `ERA`, one `PARAM` for each parameter in order, and a `GOSUB`, with nothing between;
//! - a reference is set before it is used, and stands for as many cells as it was declared with.

use super::{Function, MAIN, Op, Operand, Program, Quad, Role, Scope, Type, Variable};
use crate::diagnostic::wording::{count, with_article};
use crate::diagnostic::{Diagnostic, codes};
use crate::limits::{MAX_ARRAY_CELLS, MAX_DIAGNOSTICS};
use crate::source::Span;

type Verdict = Result<(), String>;

pub fn verify(program: &Program) -> Result<(), Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let mut report = |span: Span, verdict: Verdict| {
        if let (Err(message), true) = (verdict, errors.len() <= MAX_DIAGNOSTICS) {
            errors.push(Diagnostic::untyped(codes::INVALID_QUADS, message).label(span, "here"));
        }
    };
    for global in &program.globals {
        report(Span::default(), variable(global, Place::Global));
    }
    for (index, function) in program.functions.iter().enumerate() {
        report(function.span, header(function, index == MAIN));
        let mut verifier = Verifier::new(program, function);
        for (position, quad) in function.quads.iter().enumerate() {
            if let Err(message) = verifier.quad(position, quad) {
                report(quad.site.span, Err(message));
            }
        }
    }
    if errors.is_empty() {
        Ok(())
    } else {
        Err(errors)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Global,
    Parameter,
    Local,
}

pub fn variable(variable: &Variable, place: Place) -> Verdict {
    let plain = !variable.unset && variable.ty != Type::Str;
    let fault = if variable.ty == Type::Cell && (!variable.is_array() || variable.unset) {
        "only an array that is not `unset` can hold cells"
    } else if !(1..=MAX_ARRAY_CELLS).contains(&variable.cells().into()) {
        "an array has from 1 to 1,000,000,000 cells"
    } else if place == Place::Parameter
        && (variable.unset || variable.is_array() != variable.is_reference())
    {
        "a parameter is always set, and an array parameter is a reference"
    } else if variable.is_reference() && (place == Place::Global || !plain) {
        "a reference cannot be global or `unset`, or hold strings"
    } else {
        return Ok(());
    };
    Err(fault.into())
}

fn header(function: &Function, is_main: bool) -> Verdict {
    let ends = function
        .quads
        .last()
        .map_or(!is_main, |last| last.op == Op::EndProc);
    require(ends, || "the last quadruple must be `ENDPROC`".into())?;
    require(function.result != Some(Type::Cell), || {
        "a function cannot return a cell".into()
    })?;
    require(
        !is_main || (function.parameters == 0 && function.result.is_none()),
        || "the program has no parameters and no result".into(),
    )?;
    require(function.parameters <= function.locals.len(), || {
        "a parameter is missing".into()
    })?;
    function
        .locals
        .iter()
        .enumerate()
        .try_for_each(|(index, local)| {
            variable(
                local,
                if index < function.parameters {
                    Place::Parameter
                } else {
                    Place::Local
                },
            )
        })
}

fn require(holds: bool, message: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(message()) }
}

struct Verifier<'a> {
    program: &'a Program,
    function: &'a Function,
    scope: Scope<'a>,
    labels: Vec<usize>,
    /// The function being called, and how many arguments it has so far.
    call: Option<(usize, usize)>,
    /// The references set since the last label, jump or call.
    references: rustc_hash::FxHashSet<Operand>,
}

impl<'a> Verifier<'a> {
    fn new(program: &'a Program, function: &'a Function) -> Self {
        let (scope, labels) = (program.scope(function), function.label_positions());
        Verifier {
            program,
            function,
            scope,
            labels,
            call: None,
            references: Default::default(),
        }
    }

    fn quad(&mut self, position: usize, quad: &Quad) -> Verdict {
        let in_call = self.call_sequence(quad);
        let verdict = self
            .columns(quad)
            .and(in_call)
            .and_then(|()| self.special_rules(position, quad));
        if quad.op == Op::Ref {
            self.references.insert(quad.result);
        } else if !self.references.is_empty() && (quad.label().is_some() || quad.op == Op::Gosub) {
            self.references = Default::default();
        }
        verdict
    }

    fn columns(&self, quad: &Quad) -> Verdict {
        let symbol = || quad.op.symbol();
        require(quad.op.types().allow(quad.ty), || {
            format!("`{}` does not work on {}", symbol(), quad.ty.name())
        })?;
        let [a, b, result] = quad.op.roles();
        for (column, role, operand) in [
            ("first operand", a, quad.a),
            ("second operand", b, quad.b),
            ("result", result, quad.result),
        ] {
            require(self.fills(role, quad.ty, operand), || {
                format!(
                    "the {column} of `{}` must be {}",
                    symbol(),
                    describe(role, quad.ty)
                )
            })?;
        }
        Ok(())
    }

    fn fills(&self, role: Role, ty: Type, operand: Operand) -> bool {
        match (role, operand) {
            (Role::Blank | Role::MaybeIn | Role::MaybeOut, Operand::None) => true,
            (Role::In | Role::MaybeIn, _) => self.is_value(operand, ty),
            (Role::Out | Role::MaybeOut, _) => operand.is_variable() && self.is_value(operand, ty),
            (Role::OutBool, _) => operand.is_variable() && self.is_value(operand, Type::Bool),
            (Role::Any, _) => {
                self.scope.is_array(operand) || self.is_value(operand, self.scope.type_of(operand))
            }
            (Role::Index, _) => Some(self.scope.type_of(operand))
                .is_some_and(|ty| ty.is_int() && self.is_value(operand, ty)),
            (Role::Number, Operand::Int(_)) => true,
            (Role::Name, Operand::Text(_)) => self.is_value(operand, Type::Str),
            (Role::Array, _) => self.scope.is_array(operand),
            (Role::Target, Operand::Label(label)) => self
                .labels
                .get(label as usize)
                .is_some_and(|&at| at != usize::MAX),
            (Role::Callee, Operand::Function(index)) => {
                (1..self.program.functions.len()).contains(&(index as usize))
            }
            _ => false,
        }
    }

    fn is_value(&self, operand: Operand, ty: Type) -> bool {
        match operand {
            Operand::Int(value) => ty.is_int() && ty.holds(value.into()),
            Operand::Text(index) => ty == Type::Str && (index as usize) < self.program.texts.len(),
            _ if operand.is_constant() => self.scope.type_of(operand) == ty,
            _ => self
                .scope
                .get(operand)
                .is_some_and(|variable| variable.ty == ty && !variable.is_array()),
        }
    }

    fn special_rules(&self, position: usize, quad: &Quad) -> Verdict {
        let scope = self.scope;
        let fallible_conversion =
            quad.op == Op::Convert && quad.ty.is_int() && scope.type_of(quad.a) == Type::Float;
        let may_check = quad.ty.is_int() && quad.op.can_overflow();
        require(may_check || quad.checked == fallible_conversion, || {
            "`checked` belongs on integer arithmetic and on every conversion of a float to an integer".into()
        })?;
        match quad.op {
            Op::Convert => self.conversion(quad),
            Op::Load => self.element(quad.a, quad.ty),
            Op::Store => self.element(quad.result, quad.ty),
            Op::Ref => self.reference(quad),
            Op::Copy => self
                .same_shape(quad.a, scope.get(quad.result))
                .and(self.whole_array(quad.result)),
            Op::Clear => self.whole_array(quad.result),
            Op::Check => require(scope.is_unset(quad.a) && !scope.is_array(quad.a), || {
                "`CHECK` needs a single variable that is declared `unset`".into()
            }),
            Op::Ver => require(quad.b.bits() < quad.result.bits(), || {
                "`VER` needs a low bound below its high bound".into()
            }),
            Op::Return => require(
                quad.a == Operand::None || self.function.result == Some(quad.ty),
                || "the value does not have the function's result type".into(),
            ),
            Op::Label => require(
                quad.label()
                    .is_some_and(|label| self.labels[label] == position),
                || "this label is placed twice".into(),
            ),
            Op::EndProc => require(position + 1 == self.function.quads.len(), || {
                "`ENDPROC` must be last; `RETURN` leaves early".into()
            }),
            _ => Ok(()),
        }
    }

    fn conversion(&self, quad: &Quad) -> Verdict {
        let (from, to) = (self.scope.type_of(quad.a), quad.ty);
        let possible = match to {
            Type::Str => from.is_number() || from == Type::Char,
            Type::Float => from.is_int(),
            _ => to.is_int() && (from.is_number() || from == Type::Bool),
        };
        require(possible && !self.scope.is_array(quad.a), || {
            format!(
                "`CONV` cannot turn this {} into {}",
                from.name(),
                with_article(to.name())
            )
        })
    }

    fn element(&self, array: Operand, ty: Type) -> Verdict {
        let holds = self.scope.type_of(array);
        let matches = holds == ty || (holds == Type::Cell && matches!(ty, Type::I32 | Type::Float));
        require(matches, || {
            format!("an array of {} has no {} elements", holds.name(), ty.name())
        })
        .and(self.is_bound(array))
    }

    fn reference(&self, quad: &Quad) -> Verdict {
        let scope = self.scope;
        require(self.is_local_reference(quad.result), || {
            "the result of `REF` must be declared with `ref`".into()
        })?;
        let fits = scope.type_of(quad.a) == scope.type_of(quad.result)
            && scope.cells(quad.result) <= scope.cells(quad.a);
        require(fits, || {
            "a reference must have its array's type, and no more cells".into()
        })
        .and(self.whole_array(quad.a))
    }

    fn is_local_reference(&self, operand: Operand) -> bool {
        operand.local().is_some_and(|local| {
            local >= self.function.parameters && self.function.locals[local].is_reference()
        })
    }

    fn is_bound(&self, array: Operand) -> Verdict {
        require(
            !self.is_local_reference(array) || self.references.contains(&array),
            || {
                "a reference needs a `REF` before it, with no jump, jump target or call between"
                    .into()
            },
        )
    }

    fn whole_array(&self, array: Operand) -> Verdict {
        let plain = !self.scope.is_unset(array) && self.scope.type_of(array) != Type::Str;
        require(plain, || {
            "an array that is `unset` or holds strings can only be indexed".into()
        })
        .and(self.is_bound(array))
    }

    fn same_shape(&self, array: Operand, other: Option<&Variable>) -> Verdict {
        let shape = |variable: &Variable| (variable.ty, variable.is_array(), variable.cells());
        require(self.scope.get(array).map(shape) == other.map(shape), || {
            "the arrays differ in type or in size".into()
        })?;
        self.whole_array(array)
    }

    fn call_sequence(&mut self, quad: &Quad) -> Verdict {
        match (quad.op, self.call.take()) {
            (Op::Era, None) => {
                self.call = quad
                    .callee()
                    .filter(|&callee| callee < self.program.functions.len())
                    .map(|callee| (callee, 0));
                Ok(())
            }
            (Op::Param, Some((callee, given))) => {
                self.call = Some((callee, given + 1));
                self.argument(quad, &self.program.functions[callee], given)
            }
            (Op::Gosub, Some((callee, given))) if quad.callee() == Some(callee) => {
                let callee = &self.program.functions[callee];
                require(given >= callee.parameters, || takes(callee))?;
                require(
                    quad.result == Operand::None || callee.result == Some(quad.ty),
                    || {
                        format!(
                            "`{}` does not return {}",
                            callee.name,
                            with_article(quad.ty.name())
                        )
                    },
                )
            }
            (Op::Param | Op::Gosub, _) => {
                Err(format!("this `{}` has no matching `ERA`", quad.op.symbol()))
            }
            (_, Some(_)) => Err("the `ERA` before this has no `GOSUB`".into()),
            _ => Ok(()),
        }
    }

    fn argument(&self, quad: &Quad, callee: &Function, position: usize) -> Verdict {
        let parameter = callee
            .locals
            .get(position)
            .filter(|_| position < callee.parameters)
            .ok_or_else(|| takes(callee))?;
        require(quad.result == Operand::Int(position as i64), || {
            format!("parameter {position} comes next; they count from 0")
        })?;
        if parameter.is_array() {
            return self.same_shape(quad.a, Some(parameter));
        }
        require(
            quad.ty == parameter.ty && self.is_value(quad.a, parameter.ty),
            || {
                format!(
                    "parameter {position} of `{}` is {}",
                    callee.name,
                    with_article(parameter.ty.name())
                )
            },
        )
    }
}

fn takes(function: &Function) -> String {
    format!(
        "`{}` takes {}",
        function.name,
        count(function.parameters, "argument", "arguments")
    )
}

fn describe(role: Role, ty: Type) -> String {
    match role {
        Role::Blank => "`_`".into(),
        Role::In | Role::MaybeIn => format!("a value of type {}", ty.name()),
        Role::Out | Role::MaybeOut => format!("a variable of type {}", ty.name()),
        Role::OutBool => "a variable of type bool".into(),
        Role::Any => "a value".into(),
        Role::Index => "an integer".into(),
        Role::Number => "an integer constant".into(),
        Role::Name => "a string constant".into(),
        Role::Array => "an array".into(),
        Role::Target => "the number of a quadruple in this function".into(),
        Role::Callee => "a function".into(),
    }
}
