//! Replaces one call by the body of its function.
//!
//! The body gets new locals and labels in the caller, and each `RETURN` becomes an assignment and a jump:
//!
//! ```text
//! y := twice(x), whose body is t := n + n;  RETURN t     →     t := x + x;  y := t;  GOTO end;  end:
//! ```

use rustc_hash::FxHashMap;

use super::is_exit;
use crate::passes::analysis::{Liveness, Occurrences};
use crate::quads::{Function, Inlined, Op, Operand, Quad, Scope, Site, Type, Variable};

/// How far before a call its arguments' `REF`s are looked for, in quadruples.
const MAX_DISTANCE: usize = 40;

/// An argument that a `REF` made. That reference would not outlast a label in the body, so the body
/// indexes the whole array instead: `REF all k r; … x := r[2]` becomes `… t := k + 2; x := all[t]`.
pub struct ArrayPart {
    parameter: Operand,
    /// The position of the `REF` in the caller.
    position: usize,
    array: Operand,
    offset: Operand,
    /// The type of the sum.
    ty: Type,
}

impl ArrayPart {
    /// Those of the call whose `PARAM`s end `caller`. `None` if one cannot be done without.
    pub fn of_arguments(
        caller: &Function,
        callee: &Function,
        globals: &[Variable],
    ) -> Option<Vec<ArrayPart>> {
        let mut parts = Vec::new();
        let params = &caller.quads[caller.quads.len() - callee.parameters..];
        for (index, param) in params.iter().enumerate() {
            if is_made_by_ref(caller, param.a) {
                let parameter = Operand::Local(index as u32);
                let part =
                    ArrayPart::find(caller, Scope::new(globals, caller), param.a, parameter)?;
                let scope = Scope::new(globals, callee);
                if !callee
                    .quads
                    .iter()
                    .all(|quad| part.can_stand_in(quad, scope))
                {
                    return None;
                }
                parts.push(part);
            }
        }
        Some(parts)
    }

    fn find(
        caller: &Function,
        scope: Scope,
        reference: Operand,
        parameter: Operand,
    ) -> Option<ArrayPart> {
        let mut recent = caller.quads.iter().rev().take(MAX_DISTANCE);
        let distance = recent.position(|quad| quad.op == Op::Ref && quad.result == reference)?;
        let position = caller.quads.len() - 1 - distance;
        let (array, offset) = (caller.quads[position].a, caller.quads[position].b);
        let ty = if offset.is_constant() {
            Type::I32
        } else {
            scope.type_of(offset)
        };
        let mut since = caller.quads[position..].iter();
        let is_steady =
            offset.global().is_none() && since.all(|quad| quad.written() != Some(offset));
        let is_usable = caller.quads[position].in_bounds && !is_made_by_ref(caller, array);
        (is_steady && is_usable && matches!(ty, Type::I32 | Type::I64)).then_some(ArrayPart {
            parameter,
            position,
            array,
            offset,
            ty,
        })
    }

    /// The body may only index the parameter, and only where that needs no check of its own.
    fn can_stand_in(&self, quad: &Quad, scope: Scope) -> bool {
        if quad.indexed_array() != Some(self.parameter) {
            return quad.a != self.parameter && quad.result != self.parameter;
        }
        let can_be_added = match quad.b {
            Operand::Int(index) => self.ty.holds(index.into()),
            index => scope.type_of(index) == self.ty,
        };
        quad.in_bounds && can_be_added
    }
}

fn is_made_by_ref(function: &Function, operand: Operand) -> bool {
    let local = operand
        .local()
        .filter(|&local| local >= function.parameters);
    local.is_some_and(|local| function.locals[local].is_reference())
}

pub struct InlinedBody<'a> {
    /// Its quadruples so far end with the call's `ERA` and `PARAM`s.
    caller: &'a mut Function,
    callee: &'a Function,
    call: Quad,
    parts: Vec<ArrayPart>,
    inlined: &'a mut Vec<Inlined>,
    /// For each inlined call within the callee, and 0 for the callee itself, its number in this copy.
    calls: FxHashMap<u32, u32>,
}

impl<'a> InlinedBody<'a> {
    pub fn new(
        caller: &'a mut Function,
        callee: &'a Function,
        call: Quad,
        parts: Vec<ArrayPart>,
        inlined: &'a mut Vec<Inlined>,
    ) -> Self {
        inlined.push(Inlined {
            function: call.callee().unwrap_or_default(),
            call: call.site,
        });
        let calls = FxHashMap::from_iter([(0, inlined.len() as u32)]);
        InlinedBody {
            caller,
            callee,
            call,
            parts,
            inlined,
            calls,
        }
    }

    pub fn run(mut self) {
        let locals = self.bind_locals();
        let first_label = self.caller.labels;
        self.caller.labels += self.callee.labels;
        let end = self.caller.add_label();
        for original in &self.callee.quads {
            let mut quad = *original;
            quad.site = self.site(quad.site);
            for operand in quad.operands_mut() {
                *operand = match *operand {
                    Operand::Local(local) => locals[local as usize],
                    Operand::Label(label) => Operand::Label(first_label + label),
                    other => other,
                };
            }
            if let Some(array) = original.indexed_array() {
                self.index_whole_array(&mut quad, array);
            }
            if is_exit(&quad) {
                self.exit(&quad, end);
            } else {
                self.caller.quads.push(quad);
            }
        }
        self.caller
            .quads
            .push(Quad::control(Op::Label, end, self.call.site));
    }

    fn exit(&mut self, exit: &Quad, end: Operand) {
        if let Some(result) = self.call.written() {
            let ty = self.call.ty;
            let value = if exit.a == Operand::None {
                Operand::zero(ty)
            } else {
                exit.a
            };
            self.caller
                .quads
                .push(Quad::assign(ty, value, result, exit.site));
        }
        self.caller
            .quads
            .push(Quad::control(Op::Goto, end, exit.site));
    }

    /// Adds a part's offset to the index, if `array` is the callee's name for one.
    fn index_whole_array(&mut self, access: &mut Quad, array: Operand) {
        let Some(part) = self.parts.iter().find(|part| part.parameter == array) else {
            return;
        };
        let sum = self.caller.add_temporary(part.ty);
        self.caller.quads.push(Quad {
            fits: true,
            ..Quad::new(Op::Add, part.ty, part.offset, access.b, sum, access.site)
        });
        access.b = sum;
    }

    /// Takes the `ERA` and `PARAM`s off the caller, and gives what stands for each of the callee's locals.
    fn bind_locals(&mut self) -> Vec<Operand> {
        let (callee, site) = (self.callee, self.call.site);
        let first_param = self.caller.quads.len() - callee.parameters;
        let mut params = self.caller.quads.split_off(first_param);
        self.caller.quads.pop();
        self.pass_whole_arrays(&mut params);
        let occurrences = Occurrences::of(callee);
        let mut locals = Vec::new();
        for (index, variable) in callee.locals.iter().enumerate() {
            let Some(argument) = params.get(index).map(|param| param.a) else {
                locals.push(self.caller.add_local(variable.clone()));
                continue;
            };
            // The body cannot change a constant or a local of its caller's, so it can read those directly.
            let is_unchanging = occurrences[index].writes == 0 && argument.global().is_none();
            if variable.is_array() || is_unchanging {
                locals.push(argument);
            } else {
                let copy = self.caller.add_local(variable.clone());
                self.caller
                    .quads
                    .push(Quad::assign(variable.ty, argument, copy, site));
                locals.push(copy);
            }
        }
        for index in Liveness::needing_zero(callee, &occurrences) {
            let ty = callee.locals[index].ty;
            self.caller
                .quads
                .push(Quad::assign(ty, Operand::zero(ty), locals[index], site));
        }
        locals
    }

    /// Puts each part's array in place of its reference, and drops the `REF`s that nothing else used.
    fn pass_whole_arrays(&mut self, params: &mut [Quad]) {
        let mut positions = Vec::new();
        for part in &self.parts {
            params[part.parameter.local().unwrap_or_default()].a = part.array;
            positions.push(part.position);
        }
        positions.sort_unstable();
        positions.dedup();
        for position in positions.into_iter().rev() {
            let reference = self.caller.quads[position].result;
            let mut later = self.caller.quads[position + 1..].iter();
            if later.all(|quad| quad.a != reference && quad.result != reference) {
                self.caller.quads.remove(position);
            }
        }
    }

    /// The same place, as reached through this call.
    fn site(&mut self, site: Site) -> Site {
        if !self.calls.contains_key(&site.inlined) {
            let inner = self.inlined[site.inlined as usize - 1];
            let call = self.site(inner.call);
            self.inlined.push(Inlined { call, ..inner });
            self.calls.insert(site.inlined, self.inlined.len() as u32);
        }
        Site {
            inlined: self.calls[&site.inlined],
            ..site
        }
    }
}
