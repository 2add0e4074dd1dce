//! Checks one function's quadruples, from the first to the last.

use rustc_hash::FxHashSet;

use crate::diagnostic::messages::running::RunningPhrase as Rule;
use crate::quads::{Function, Op, Operand, Program, Quad, Role, Scope, Type, Variable};

pub struct Verifier<'a> {
    program: &'a Program,
    function: &'a Function,
    scope: Scope<'a>,
    label_positions: Vec<usize>,
    /// The function being called, and how many arguments it has so far.
    call: Option<(usize, usize)>,
    /// The references set since the last label, jump or call.
    references: FxHashSet<Operand>,
}

impl<'a> Verifier<'a> {
    pub fn new(program: &'a Program, function: &'a Function) -> Self {
        Verifier {
            program,
            function,
            scope: program.scope(function),
            label_positions: function.label_positions(),
            call: None,
            references: FxHashSet::default(),
        }
    }

    /// Gives the first rule that the quadruple breaks. A faulty one still takes its place in a call
    /// and sets its reference, so that one mistake gives one error.
    pub fn quad(&mut self, position: usize, quad: &Quad) -> Result<(), Rule> {
        let in_call = self.call_sequence(quad);
        let mut verdict = self.columns(quad).and(in_call);
        if verdict.is_ok() {
            verdict = self.special_rules(position, quad);
        }
        let ends_references = quad.label().is_some() || quad.op == Op::Gosub;
        if quad.op == Op::Ref {
            self.references.insert(quad.result);
        } else if ends_references && !self.references.is_empty() {
            self.references = FxHashSet::default();
        }
        verdict
    }

    fn columns(&self, quad: &Quad) -> Result<(), Rule> {
        if !quad.op.types().allow(quad.ty) {
            return Err(Rule::WrongType {
                operator: quad.op.symbol(),
                ty: quad.ty.name(),
            });
        }
        let roles = quad.op.roles();
        for (column, operand) in [quad.a, quad.b, quad.result].into_iter().enumerate() {
            if !self.fills(roles[column], quad.ty, operand) {
                return Err(Rule::WrongColumn {
                    column,
                    operator: quad.op.symbol(),
                    wanted: describe(roles[column], quad.ty).into(),
                });
            }
        }
        Ok(())
    }

    /// Whether an operand can play a role in a quadruple of type `ty`.
    fn fills(&self, role: Role, ty: Type, operand: Operand) -> bool {
        let scope = self.scope;
        match (role, operand) {
            (Role::Blank | Role::MaybeIn | Role::MaybeOut, Operand::None) => true,
            (Role::In | Role::MaybeIn, _) => self.is_value(operand, ty),
            (Role::Out | Role::MaybeOut, _) => operand.is_variable() && self.is_value(operand, ty),
            (Role::OutBool, _) => operand.is_variable() && self.is_value(operand, Type::Bool),
            (Role::Any, _) => {
                scope.is_array(operand) || self.is_value(operand, scope.type_of(operand))
            }
            (Role::Index, _) => {
                let own_type = scope.type_of(operand);
                own_type.is_int() && self.is_value(operand, own_type)
            }
            (Role::Number, Operand::Int(_)) => true,
            (Role::Name, Operand::Text(_)) => self.is_value(operand, Type::Str),
            (Role::Array, _) => scope.is_array(operand),
            (Role::Target, Operand::Label(label)) => {
                let position = self.label_positions.get(label as usize);
                position.is_some_and(|&position| position != usize::MAX)
            }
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
            _ => match self.scope.get(operand) {
                Some(variable) => variable.ty == ty && !variable.is_array(),
                None => false,
            },
        }
    }

    fn special_rules(&self, position: usize, quad: &Quad) -> Result<(), Rule> {
        let scope = self.scope;
        let truncates =
            quad.op == Op::Convert && quad.ty.is_int() && scope.type_of(quad.a) == Type::Float;
        let can_overflow = quad.ty.is_int() && quad.op.can_overflow();
        if !can_overflow && quad.checked != truncates {
            return Err(Rule::MisplacedChecked);
        }
        match quad.op {
            Op::Convert => self.conversion(quad),
            Op::Load => self.element(quad.a, quad.ty),
            Op::Store => self.element(quad.result, quad.ty),
            Op::Ref => self.reference(quad),
            Op::Copy => {
                self.same_shape(quad.a, scope.get(quad.result))?;
                self.whole_array(quad.result)
            }
            Op::Clear => self.whole_array(quad.result),
            Op::Check if !scope.is_unset(quad.a) || scope.is_array(quad.a) => {
                Err(Rule::CheckNeedsUnset)
            }
            Op::AllSet if !scope.is_unset(quad.a) => Err(Rule::CheckNeedsUnset),
            Op::Ver if quad.b.bits() >= quad.result.bits() => Err(Rule::EmptyBounds),
            Op::Return if quad.a != Operand::None && self.function.result != Some(quad.ty) => {
                Err(Rule::WrongResult)
            }
            Op::Label => match quad.label() {
                Some(label) if self.label_positions[label] == position => Ok(()),
                _ => Err(Rule::LabelPlacedTwice),
            },
            Op::EndProc if position + 1 != self.function.quads.len() => Err(Rule::EarlyEndProc),
            _ => Ok(()),
        }
    }

    fn conversion(&self, quad: &Quad) -> Result<(), Rule> {
        let (from, to) = (self.scope.type_of(quad.a), quad.ty);
        let possible = match to {
            Type::Str => from.is_number() || from == Type::Char,
            Type::Float => from.is_int(),
            _ => to.is_int() && (from.is_number() || from == Type::Bool),
        };
        if !possible || self.scope.is_array(quad.a) {
            return Err(Rule::WrongConversion {
                from: from.name(),
                to: to.name(),
            });
        }
        Ok(())
    }

    fn element(&self, array: Operand, wanted: Type) -> Result<(), Rule> {
        let held = self.scope.type_of(array);
        let is_field = held == Type::Cell && matches!(wanted, Type::I32 | Type::Float);
        if held != wanted && !is_field {
            return Err(Rule::WrongElement {
                held: held.name(),
                wanted: wanted.name(),
            });
        }
        self.is_bound(array)
    }

    fn reference(&self, quad: &Quad) -> Result<(), Rule> {
        let scope = self.scope;
        if !self.is_local_reference(quad.result) {
            return Err(Rule::NotAReference);
        }
        if scope.type_of(quad.a) != scope.type_of(quad.result)
            || scope.cells(quad.result) > scope.cells(quad.a)
        {
            return Err(Rule::ReferenceTooLarge);
        }
        self.whole_array(quad.a)
    }

    fn is_local_reference(&self, operand: Operand) -> bool {
        operand.local().is_some_and(|local| {
            local >= self.function.parameters && self.function.locals[local].is_reference()
        })
    }

    fn is_bound(&self, array: Operand) -> Result<(), Rule> {
        if self.is_local_reference(array) && !self.references.contains(&array) {
            return Err(Rule::UnboundReference);
        }
        Ok(())
    }

    fn whole_array(&self, array: Operand) -> Result<(), Rule> {
        if self.scope.is_unset(array) || self.scope.type_of(array) == Type::Str {
            return Err(Rule::OnlyIndexed);
        }
        self.is_bound(array)
    }

    fn same_shape(&self, array: Operand, other: Option<&Variable>) -> Result<(), Rule> {
        let shape = |variable: &Variable| (variable.ty, variable.is_array(), variable.cells());
        if self.scope.get(array).map(shape) != other.map(shape) {
            return Err(Rule::ArraysDiffer);
        }
        self.whole_array(array)
    }

    fn call_sequence(&mut self, quad: &Quad) -> Result<(), Rule> {
        let functions = &self.program.functions;
        match (quad.op, self.call.take()) {
            (Op::Era, None) => {
                if let Some(callee) = quad.callee().filter(|&callee| callee < functions.len()) {
                    self.call = Some((callee, 0));
                }
                Ok(())
            }
            (Op::Param, Some((callee, given))) => {
                self.call = Some((callee, given + 1));
                self.argument(quad, &functions[callee], given)
            }
            (Op::Gosub, Some((callee, given))) if quad.callee() == Some(callee) => {
                end_of_call(quad, &functions[callee], given)
            }
            (Op::Param | Op::Gosub, _) => Err(Rule::NoEra {
                operator: quad.op.symbol(),
            }),
            (_, Some(_)) => Err(Rule::NoGosub),
            (_, None) => Ok(()),
        }
    }

    fn argument(&self, quad: &Quad, callee: &Function, position: usize) -> Result<(), Rule> {
        if position >= callee.parameters.min(callee.locals.len()) {
            return Err(argument_count(callee));
        }
        if quad.result != Operand::Int(position as i64) {
            return Err(Rule::ArgumentOrder { position });
        }
        let parameter = &callee.locals[position];
        if parameter.is_array() {
            return self.same_shape(quad.a, Some(parameter));
        }
        if quad.ty != parameter.ty || !self.is_value(quad.a, parameter.ty) {
            return Err(Rule::ArgumentType {
                position,
                function: callee.name.clone(),
                ty: parameter.ty.name(),
            });
        }
        Ok(())
    }
}

fn end_of_call(gosub: &Quad, callee: &Function, given: usize) -> Result<(), Rule> {
    if given < callee.parameters {
        return Err(argument_count(callee));
    }
    if gosub.result != Operand::None && callee.result != Some(gosub.ty) {
        return Err(Rule::DoesNotReturn {
            function: callee.name.clone(),
            ty: gosub.ty.name(),
        });
    }
    Ok(())
}

fn argument_count(function: &Function) -> Rule {
    Rule::ArgumentCount {
        function: function.name.clone(),
        count: function.parameters,
    }
}

fn describe(role: Role, ty: Type) -> Rule {
    match role {
        Role::Blank => Rule::BlankColumn,
        Role::In | Role::MaybeIn => Rule::ValueColumn { ty: ty.name() },
        Role::Out | Role::MaybeOut => Rule::VariableColumn { ty: ty.name() },
        Role::OutBool => describe(Role::Out, Type::Bool),
        Role::Any => Rule::AnyColumn,
        Role::Index => Rule::IndexColumn,
        Role::Number => Rule::NumberColumn,
        Role::Name => Rule::NameColumn,
        Role::Array => Rule::ArrayColumn,
        Role::Target => Rule::TargetColumn,
        Role::Callee => Rule::CalleeColumn,
    }
}
