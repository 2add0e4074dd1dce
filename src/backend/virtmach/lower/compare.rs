//! Exact comparisons on a machine that can only test the sign of a difference, which may overflow.

use std::cmp::Ordering;

use super::value::{Bounds, Value};
use super::{Lowering, label};
use crate::backend::virtmach::words::{Word, WordOp};
use crate::quads::{Op, Quad, Type};
use crate::runtime::arithmetic::compare;

impl Lowering<'_> {
    /// Whether `quad` is a comparison whose result only `next`, a jump, ever reads.
    pub(super) fn only_decides(&self, quad: &Quad, next: &Quad) -> bool {
        let is_tested = quad.op.is_comparison()
            && matches!(next.op, Op::GotoF | Op::GotoT)
            && next.a == quad.result;
        let locals = &self.current.function.locals;
        is_tested
            && quad.result.local().is_some_and(|local| {
                self.current.usages[local].reads == 1 && locals[local].name.is_none()
            })
    }

    pub(super) fn compare_and_jump(&mut self, comparison: &Quad, jump: &Quad) {
        let [a, b] = self.current.operands;
        self.jump_if(
            a,
            if jump.op == Op::GotoT {
                comparison.op
            } else {
                comparison.op.negated()
            },
            b,
            label(jump),
        );
    }

    pub(super) fn comparison(&mut self, a: Value, relation: Op, b: Value) {
        let [fails, done] = self.labels();
        self.jump_if(a, relation.negated(), b, fails);
        self.give(Value::number(1));
        self.goto(done);
        self.place(fails);
        self.give(Value::number(0));
        self.place(done);
    }

    pub(super) fn jump_if(&mut self, a: Value, relation: Op, b: Value, target: Word) {
        match outcome(a.bounds, relation, b.bounds) {
            Some(true) => self.goto(target),
            Some(false) => {}
            None if !a.is_one_word() || !b.is_one_word() => {
                self.compare_wide(a, relation, b, target)
            }
            None if matches!(relation, Op::Eq | Op::Ne) || self.can_subtract(a, b) => {
                self.push(WordOp::If(sharpened(a, relation, b)), a.low, b.low, target);
            }
            None => self.compare_signs_first(a, relation, b, target, false),
        }
    }

    /// A 2-byte program may be running on a 2-byte machine.
    fn can_subtract(&self, a: Value, b: Value) -> bool {
        let is_short = |value: Value| value.bounds.fit(Type::I16);
        let word = if self.current.quad.ty == Type::I16 && is_short(a) && is_short(b) {
            Type::I16
        } else {
            Type::I32
        };
        let fits = |a: Value, b: Value| Bounds::after(Op::Sub, a.bounds, b.bounds).fit(word);
        [a.low, b.low].contains(&Word::Number(0)) || (fits(a, b) && fits(b, a))
    }

    /// Words of different signs need no subtracting, and words of one sign cannot overflow it.
    fn compare_signs_first(
        &mut self,
        a: Value,
        relation: Op,
        b: Value,
        target: Word,
        unsigned: bool,
    ) {
        let [otherwise, b_not_negative, same_sign] = self.labels();
        let holds_if_only_a_is_negative = matches!(relation, Op::Lt | Op::Le) != unsigned;
        let mixed = |a_negative: bool| {
            if a_negative == holds_if_only_a_is_negative {
                target
            } else {
                otherwise
            }
        };
        let zero = Value::number(0);
        match (a.bounds.negative(), b.bounds.negative()) {
            (_, Some(b_negative)) => {
                let (differs, sign) = if b_negative {
                    (Op::Ge, Bounds::NEGATIVE)
                } else {
                    (Op::Lt, Bounds::NOT_NEGATIVE)
                };
                self.jump_if(a, differs, zero, mixed(!b_negative));
                if a.bounds.negative() != Some(!b_negative) {
                    self.jump_if(a.within(sign), relation, b, target);
                }
            }
            (known, None) if known.is_some() || (self.was_just_set(a) && a.low != b.low) => {
                self.compare_signs_first(
                    b,
                    relation.swapped().unwrap_or(relation),
                    a,
                    target,
                    unsigned,
                );
            }
            (_, None) => {
                self.push(WordOp::Prepare, b.low, Word::None, Word::None);
                self.jump_if(b, Op::Ge, zero, b_not_negative);
                self.jump_if(a, Op::Lt, zero, same_sign);
                self.goto(mixed(false));
                self.place(b_not_negative);
                self.jump_if(a, Op::Lt, zero, mixed(true));
                self.place(same_sign);
                self.push(WordOp::If(relation), a.low, b.low, target);
            }
        }
        self.place(otherwise);
    }

    /// If so it is still in the accumulator, and cheapest to test first.
    fn was_just_set(&self, value: Value) -> bool {
        self.words.functions[self.current.index]
            .quads
            .last()
            .is_some_and(|last| last.result == value.low)
    }

    /// The high words decide, unless they are equal.
    fn compare_wide(&mut self, a: Value, relation: Op, b: Value, target: Word) {
        let ([a_low, a_high], [b_low, b_high]) = (self.halves(a), self.halves(b));
        let [same_high, otherwise] = self.labels();
        self.jump_if(a_high, Op::Eq, b_high, same_high);
        match relation {
            Op::Eq => {}
            Op::Ne => self.goto(target),
            _ => self.jump_if(a_high, relation, b_high, target),
        }
        self.goto(otherwise);
        self.place(same_high);
        match relation {
            Op::Eq | Op::Ne => self.jump_if(a_low, relation, b_low, target),
            _ => self.compare_signs_first(a_low, relation, b_low, target, true),
        }
        self.place(otherwise);
    }
}

/// How a comparison turns out, if the bounds settle it.
fn outcome(a: Bounds, relation: Op, b: Bounds) -> Option<bool> {
    let possible = [
        (Ordering::Less, a.least < b.greatest),
        (
            Ordering::Equal,
            a.least <= b.greatest && b.least <= a.greatest,
        ),
        (Ordering::Greater, a.greatest > b.least),
    ];
    let mut outcomes = possible
        .into_iter()
        .filter(|&(_, possible)| possible)
        .map(|(order, _)| compare(relation, Some(order)));
    let first = outcomes.next()?;
    outcomes.all(|outcome| outcome == first).then_some(first)
}

/// The machine has no branch for "not zero", so where `a` cannot be below `b`, `>` stands in for `!=`.
fn sharpened(a: Value, relation: Op, b: Value) -> Op {
    let never_below = b.low == Word::Number(0) && a.bounds.least >= 0;
    match relation {
        Op::Ne if never_below => Op::Gt,
        _ => relation,
    }
}
