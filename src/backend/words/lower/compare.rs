//! Comparisons and checks. They are exact even on a machine that can only test the sign of a
//! difference, which may overflow.

use std::cmp::Ordering;

use super::value::{Bounds, Words};
use super::{WordLowering, ZERO, label};
use crate::backend::words::failure::Witness;
use crate::backend::words::{Atom, FailureCause, WordFailure, WordOp};
use crate::quads::{Op, Operand, Quad, Type};
use crate::runtime::arithmetic::compare;
use crate::runtime::fault::witnesses;

impl WordLowering<'_> {
    /// Whether `quad` is a comparison whose result only `next`, a jump, ever reads.
    pub(super) fn only_decides(&self, quad: &Quad, next: &Quad) -> bool {
        let Some(local) = quad.result.local() else {
            return false;
        };
        quad.op.is_comparison()
            && matches!(next.op, Op::GotoF | Op::GotoT)
            && next.a == quad.result
            && self.current.occurrences[local].reads == 1
            && self.current.function.locals[local].name.is_none()
    }

    /// Lowers the current comparison together with the jump that tests it.
    pub(super) fn compare_and_jump(&mut self, jump: &Quad) {
        let (a, relation, b) = self.as_integers();
        if jump.op == Op::GotoT {
            self.jump_if(a, relation, b, label(jump));
        } else {
            self.jump_if(a, relation.negated(), b, label(jump));
        }
    }

    pub(super) fn comparison(&mut self) {
        let (a, relation, b) = self.as_integers();
        if self.target.compares && a.is_one_word() && b.is_one_word() {
            let holds = self.code.compute(WordOp::Calculate(relation), a.low, b.low);
            return self.give(Words::of_type(holds, Type::Bool));
        }
        let [fails, done] = self.code.labels();
        self.jump_if(a, relation.negated(), b, fails);
        self.give(Words::number(1));
        self.code.goto(done);
        self.code.place(fails);
        self.give(ZERO);
        self.code.place(done);
    }

    /// A comparison of integers that comes out as the current one does.
    fn as_integers(&mut self) -> (Words, Op, Words) {
        let quad = self.current.quad;
        let [a, b] = self.current.operands;
        if quad.ty == Type::Float {
            let (order, relation) = self.compare_floats(a, quad.op, b);
            (order, relation, ZERO)
        } else if self.is_counted(quad.ty) {
            (self.call_routine("scompare", &[a, b]), quad.op, ZERO)
        } else {
            (a, quad.op, b)
        }
    }

    /// Makes the current quadruple fail if the comparison holds. Its operands must be unchanged.
    pub(super) fn fail_if(&mut self, a: Words, relation: Op, b: Words, cause: FailureCause) {
        let mut shown = self.current.operands;
        for (value, operand) in shown.iter_mut().zip(witnesses(&self.current.quad)) {
            if operand == Operand::None {
                *value = ZERO;
            }
        }
        let failure = self.failure(cause, shown);
        self.jump_if(a, relation, b, failure);
    }

    /// A way for the current quadruple to fail, with these values for its message.
    pub(super) fn failure(&mut self, cause: FailureCause, shown: [Words; 2]) -> Atom {
        let failures = &mut self.code.program.failures;
        failures.push(WordFailure {
            cause,
            site: self.current.quad.site,
            function: self.current.index as u32,
            position: self.current.position as u32,
            witnesses: shown.map(|value| Witness {
                low: value.low,
                high: (!value.is_one_word()).then_some(value.high),
            }),
        });
        Atom::Failure(failures.len() as u32 - 1)
    }

    pub(super) fn jump_if(&mut self, a: Words, relation: Op, b: Words, target: Atom) {
        match settled(a.bounds, relation, b.bounds) {
            Some(true) => self.code.goto(target),
            Some(false) => {}
            None if !a.is_one_word() || !b.is_one_word() => {
                self.compare_wide(a, relation, b, target)
            }
            None if self.target.compares => {
                self.code.push(WordOp::If(relation), a.low, b.low, target)
            }
            None if matches!(relation, Op::Eq | Op::Ne) || self.can_subtract(a, b) => {
                let relation = sharpened(a, relation, b);
                self.code.push(WordOp::If(relation), a.low, b.low, target);
            }
            None => self.compare_signs_first(a, relation, b, target, false),
        }
    }

    fn can_subtract(&self, a: Words, b: Words) -> bool {
        if [a.low, b.low].contains(&Atom::Number(0))
            || self.linked.never_overflows(self.current.index)
        {
            return true;
        }
        // A 2-byte program may be running on a 2-byte machine.
        let is_short = |value: Words| value.bounds.fit(Type::I16);
        let word = if self.current.quad.ty == Type::I16 && is_short(a) && is_short(b) {
            Type::I16
        } else {
            Type::I32
        };
        let fits = |a: Words, b: Words| Bounds::after(Op::Sub, a.bounds, b.bounds).fit(word);
        fits(a, b) && fits(b, a)
    }

    /// Words of different signs need no subtracting, and words of one sign cannot overflow it.
    /// So `a < 5` holds if `a` is negative, and otherwise if `a - 5` is.
    fn compare_signs_first(
        &mut self,
        a: Words,
        relation: Op,
        b: Words,
        target: Atom,
        unsigned: bool,
    ) {
        let [otherwise, b_not_negative, same_sign] = self.code.labels();
        let (only_a_negative, only_b_negative) = if matches!(relation, Op::Lt | Op::Le) != unsigned
        {
            (target, otherwise)
        } else {
            (otherwise, target)
        };
        match (a.bounds.negative(), b.bounds.negative()) {
            (a_negative, Some(true)) => {
                self.jump_if(a, Op::Ge, ZERO, only_b_negative);
                if a_negative != Some(false) {
                    self.jump_if(a.within(Bounds::NEGATIVE), relation, b, target);
                }
            }
            (a_negative, Some(false)) => {
                self.jump_if(a, Op::Lt, ZERO, only_a_negative);
                if a_negative != Some(true) {
                    self.jump_if(a.within(Bounds::NOT_NEGATIVE), relation, b, target);
                }
            }
            (known, None) if known.is_some() || (self.was_just_set(a) && a.low != b.low) => {
                let swapped = relation.swapped().unwrap_or(relation);
                self.compare_signs_first(b, swapped, a, target, unsigned);
            }
            (_, None) => {
                if !self.target.compares {
                    self.code.perform(WordOp::Prepare, b.low);
                }
                self.jump_if(b, Op::Ge, ZERO, b_not_negative);
                self.jump_if(a, Op::Lt, ZERO, same_sign);
                self.code.goto(only_b_negative);
                self.code.place(b_not_negative);
                self.jump_if(a, Op::Lt, ZERO, only_a_negative);
                self.code.place(same_sign);
                self.code.push(WordOp::If(relation), a.low, b.low, target);
            }
        }
        self.code.place(otherwise);
    }

    /// If so it is still in an accumulator, and cheapest to test first.
    fn was_just_set(&self, value: Words) -> bool {
        let quads = &self.code.program.functions[self.current.index].quads;
        quads.last().is_some_and(|last| last.result == value.low)
    }

    /// The high words decide, unless they are equal.
    fn compare_wide(&mut self, a: Words, relation: Op, b: Words, target: Atom) {
        let [a_low, a_high] = self.halves(a);
        let [b_low, b_high] = self.halves(b);
        let [same_high, otherwise] = self.code.labels();
        self.jump_if(a_high, Op::Eq, b_high, same_high);
        match relation {
            Op::Eq => {}
            Op::Ne => self.code.goto(target),
            _ => self.jump_if(a_high, relation, b_high, target),
        }
        self.code.goto(otherwise);
        self.code.place(same_high);
        match relation {
            Op::Eq | Op::Ne => self.jump_if(a_low, relation, b_low, target),
            _ => self.compare_signs_first(a_low, relation, b_low, target, true),
        }
        self.code.place(otherwise);
    }
}

/// How a comparison turns out, if the bounds settle it.
fn settled(a: Bounds, relation: Op, b: Bounds) -> Option<bool> {
    let overlap = a.least <= b.greatest && b.least <= a.greatest;
    let orders = [
        (Ordering::Less, a.least < b.greatest),
        (Ordering::Equal, overlap),
        (Ordering::Greater, a.greatest > b.least),
    ];
    let mut answers = orders
        .into_iter()
        .filter(|&(_, is_possible)| is_possible)
        .map(|(order, _)| compare(relation, Some(order)));
    let first = answers.next()?;
    answers.all(|answer| answer == first).then_some(first)
}

/// "Not zero" takes two tests of a sign, so where `a` cannot be below `b`, `>` stands in for `!=`.
fn sharpened(a: Words, relation: Op, b: Words) -> Op {
    let never_below = b.low == Atom::Number(0) && a.bounds.least >= 0;
    match relation {
        Op::Ne if never_below => Op::Gt,
        _ => relation,
    }
}
