//! The tests before a counted loop, and the arithmetic that they need.
//!
//! The guard first makes sure that the variables it starts from are small. From that, the size of
//! everything worked out from them is known here, so neither the guard nor the loop can overflow.

use std::ops::Range;

use crate::passes::analysis::Interval;
use crate::passes::analysis::loops::LoopTest;
use crate::quads::{Op, Operand, Quad, Scope, Site, Type, Variable};

/// A variable counts as small up to this, which is as many cells as a run has by default.
const SMALL: i64 = 1 << 26;
pub const MAX_STRIDE: i64 = 1 << 20;

/// `variable + offset`, as it is before the loop. With a blank variable, just the offset.
#[derive(Clone, Copy, PartialEq)]
struct Bound {
    variable: Operand,
    offset: i64,
}

/// The least and the greatest value that something has, on any pass.
#[derive(Clone)]
pub struct Extremes {
    low: Bound,
    high: Bound,
    /// The variables that those are worked out from.
    inputs: Vec<Operand>,
    /// While the inputs are small, no bound or part of one is further from zero than this.
    magnitude: i128,
}

impl Extremes {
    /// From one value to another, each with a constant added.
    pub fn between(low: &Extremes, above: i64, high: &Extremes, below: i64) -> Self {
        Extremes {
            low: low.low.plus(above),
            high: high.high.plus(below),
            inputs: [&low.inputs[..], &high.inputs].concat(),
            magnitude: low.magnitude.max(high.magnitude) + 1,
        }
    }

    /// Makes these cover the value both before and after `stride` is added to it.
    pub fn widen(&mut self, stride: i64) {
        self.low = self.low.plus(stride.min(0));
        self.high = self.high.plus(stride.max(0));
        self.magnitude += i128::from(stride).abs();
    }

    fn constant(&self) -> Option<i64> {
        (self.low == self.high && self.low.variable == Operand::None).then_some(self.low.offset)
    }
}

impl Bound {
    fn plus(self, constant: i64) -> Self {
        Bound {
            offset: self.offset + constant,
            ..self
        }
    }
}

pub struct LoopGuard<'a> {
    pub scope: Scope<'a>,
    site: Site,
    quads: Vec<Quad>,
    /// They will follow the function's own locals.
    temporaries: Vec<Variable>,
    /// What each variable has to be within, the bools that have to be true, and the loop's own test.
    limits: Vec<(Operand, Interval)>,
    flags: Vec<Operand>,
    order: Option<(LoopTest, Type)>,
}

impl<'a> LoopGuard<'a> {
    pub fn new(scope: Scope<'a>, site: Site) -> Self {
        LoopGuard {
            scope,
            site,
            quads: Vec::new(),
            temporaries: Vec::new(),
            limits: Vec::new(),
            flags: Vec::new(),
            order: None,
        }
    }

    /// An operand's value before the loop, if it is a wide integer that can be small.
    pub fn at_entry(&self, operand: Operand) -> Option<Extremes> {
        let (variable, offset) = match (operand, self.scope.get(operand)) {
            (Operand::Int(constant), _) if (-SMALL..=SMALL).contains(&constant) => {
                (Operand::None, constant)
            }
            (_, Some(variable))
                if !variable.is_array() && matches!(variable.ty, Type::I32 | Type::I64) =>
            {
                (operand, 0)
            }
            _ => return None,
        };
        let bound = Bound { variable, offset };
        let is_constant = variable == Operand::None;
        Some(Extremes {
            low: bound,
            high: bound,
            inputs: if is_constant {
                Vec::new()
            } else {
                vec![variable]
            },
            magnitude: if is_constant { offset.abs() } else { SMALL }.into(),
        })
    }

    /// The extremes of a quadruple's result, given its operands', if it rises or falls steadily with them.
    pub fn calculate(
        &mut self,
        quad: &Quad,
        a: Option<Extremes>,
        b: Option<Extremes>,
    ) -> Option<Extremes> {
        let (a, ty) = (a?, quad.ty);
        if quad.op == Op::Assign {
            return Some(a);
        }
        let b = b?;
        let magnitude = match quad.op {
            Op::Add | Op::Sub => a.magnitude + b.magnitude,
            Op::Mul => a.magnitude.max(1) * b.magnitude.max(1),
            _ => return None,
        };
        if !ty.holds(magnitude) {
            return None;
        }
        let (low, high) = match (quad.op, a.constant(), b.constant()) {
            (Op::Add, ..) => (self.add(ty, a.low, b.low), self.add(ty, a.high, b.high)),
            (Op::Sub, ..) => {
                let (least, greatest) = self.scale(ty, &b, -1);
                (self.add(ty, a.low, least), self.add(ty, a.high, greatest))
            }
            (_, _, Some(factor)) => self.scale(ty, &a, factor),
            (_, Some(factor), _) => self.scale(ty, &b, factor),
            _ if a.low == a.high && b.low == b.high => {
                let (left, right) = (self.value_of(ty, a.low), self.value_of(ty, b.low));
                let variable = self.emit(Op::Mul, ty, left, right);
                (
                    Bound {
                        variable,
                        offset: 0,
                    },
                    Bound {
                        variable,
                        offset: 0,
                    },
                )
            }
            _ => return None,
        };
        let mut inputs = a.inputs;
        for input in b.inputs {
            if !inputs.contains(&input) {
                inputs.push(input);
            }
        }
        Some(Extremes {
            low,
            high,
            inputs,
            magnitude,
        })
    }

    fn add(&mut self, ty: Type, a: Bound, b: Bound) -> Bound {
        let variable = match (a.variable, b.variable) {
            (only, Operand::None) | (Operand::None, only) => only,
            (left, right) => self.emit(Op::Add, ty, left, right),
        };
        Bound {
            variable,
            offset: a.offset + b.offset,
        }
    }

    /// The least and the greatest product.
    fn scale(&mut self, ty: Type, value: &Extremes, factor: i64) -> (Bound, Bound) {
        let mut products = [value.low, value.high];
        for bound in &mut products {
            bound.offset *= factor;
            if bound.variable != Operand::None {
                bound.variable = self.emit(Op::Mul, ty, bound.variable, Operand::Int(factor));
            }
        }
        if factor < 0 {
            products.reverse();
        }
        products.into()
    }

    fn value_of(&mut self, ty: Type, bound: Bound) -> Operand {
        self.emit(Op::Add, ty, bound.variable, Operand::Int(bound.offset))
    }

    /// Gives the result. A calculation is made only once, and `dead-code` drops those that no test needs.
    fn emit(&mut self, op: Op, ty: Type, a: Operand, b: Operand) -> Operand {
        if let Some(same) = self
            .quads
            .iter()
            .find(|quad| (quad.op, quad.a, quad.b) == (op, a, b))
        {
            return same.result;
        }
        let result = Operand::Local((self.scope.locals.len() + self.temporaries.len()) as u32);
        let quad = Quad::new(op, ty, a, b, result, self.site);
        self.temporaries
            .push(Variable::temporary(quad.result_type()));
        self.quads.push(quad);
        result
    }

    /// Adds the tests that keep a value in `allowed`, but for an end that it is `known` not to pass.
    /// Gives false, and adds none, if they could never be met.
    pub fn keep_within(
        &mut self,
        value: &Option<Extremes>,
        known: Interval,
        allowed: Range<i64>,
    ) -> bool {
        let Some(value) = value else { return false };
        let before = self.limits.clone();
        let at_least = Interval {
            low: allowed.start,
            ..Interval::ANY
        };
        let at_most = Interval {
            high: allowed.end - 1,
            ..Interval::ANY
        };
        let mut is_possible = true;
        for &input in &value.inputs {
            is_possible &= self.keep_small(input);
        }
        if known.low < allowed.start {
            is_possible &= self.limit(value.low, at_least);
        }
        if known.high >= allowed.end {
            is_possible &= self.limit(value.high, at_most);
        }
        if !is_possible {
            self.limits = before;
        }
        is_possible
    }

    pub fn keep_true(&mut self, flag: Operand) {
        self.flags.push(flag);
    }

    /// Adds the loop's own test, which a loop that tests at its bottom may not have passed yet.
    pub fn keep_order(&mut self, test: LoopTest, ty: Type) {
        self.order = Some((test, ty));
        for operand in [test.low, test.high] {
            if operand.is_variable() {
                self.keep_small(operand);
            }
        }
    }

    fn keep_small(&mut self, variable: Operand) -> bool {
        self.limit(
            Bound {
                variable,
                offset: 0,
            },
            Interval {
                low: -SMALL,
                high: SMALL,
            },
        )
    }

    /// Whether the guard keeps small all that a value is worked out from.
    pub fn covers(&self, value: &Extremes) -> bool {
        let is_limited =
            |input: &Operand| self.limits.iter().any(|(variable, _)| variable == input);
        value.inputs.iter().all(is_limited)
    }

    /// Gives false if the bound could not be within `allowed` along with all that is already asked of it.
    fn limit(&mut self, bound: Bound, allowed: Interval) -> bool {
        if bound.variable == Operand::None {
            return allowed.contains(bound.offset);
        }
        let low = i128::from(allowed.low) - i128::from(bound.offset);
        let high = i128::from(allowed.high) - i128::from(bound.offset);
        let found = self
            .limits
            .iter()
            .position(|(variable, _)| *variable == bound.variable);
        let so_far = found.map_or(Interval::of_type(self.type_of(bound.variable)), |at| {
            self.limits[at].1
        });
        let (low, high) = (low.max(so_far.low.into()), high.min(so_far.high.into()));
        if low > high {
            return false;
        }
        let limit = (
            bound.variable,
            Interval {
                low: low as i64,
                high: high as i64,
            },
        );
        match found {
            Some(at) => self.limits[at] = limit,
            None => self.limits.push(limit),
        }
        true
    }

    fn type_of(&self, variable: Operand) -> Type {
        match variable
            .local()
            .and_then(|local| local.checked_sub(self.scope.locals.len()))
        {
            Some(temporary) => self.temporaries[temporary].ty,
            None => self.scope.type_of(variable),
        }
    }

    /// The guard's quadruples, which jump to `slow` if a test fails, and the locals that they add.
    pub fn finish(mut self, slow: Operand) -> (Vec<Quad>, Vec<Variable>) {
        if let Some((test, ty)) = self.order {
            let op = if test.is_strict { Op::Lt } else { Op::Le };
            self.test(op, ty, test.low, test.high, slow);
        }
        for (variable, limit) in self.limits.clone() {
            let ty = self.type_of(variable);
            if limit.low > ty.range().0 {
                self.test(Op::Ge, ty, variable, Operand::Int(limit.low), slow);
            }
            if limit.high < ty.range().1 {
                self.test(Op::Le, ty, variable, Operand::Int(limit.high), slow);
            }
        }
        for flag in self.flags.clone() {
            self.jump_unless(flag, slow);
        }
        (self.quads, self.temporaries)
    }

    fn test(&mut self, op: Op, ty: Type, a: Operand, b: Operand, slow: Operand) {
        let holds = self.emit(op, ty, a, b);
        self.jump_unless(holds, slow);
    }

    fn jump_unless(&mut self, holds: Operand, slow: Operand) {
        self.quads.push(Quad::new(
            Op::GotoF,
            Type::Bool,
            holds,
            Operand::None,
            slow,
            self.site,
        ));
    }
}
