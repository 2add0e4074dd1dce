//! The least and the greatest value that an integer, a bool or a char can have.
//!
//! Arithmetic is done on the ends: with `a` in 0..=9 and `b` in 1..=2, `a - b` is in -2..=8. A result
//! that may wrap can be any value of its type.

use crate::quads::{Op, Quad, Type};
use crate::runtime::arithmetic::exact;

/// Both ends are included, and it is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: i64,
    pub high: i64,
}

impl Interval {
    /// What is known of a value when nothing is.
    pub const ANY: Interval = Interval {
        low: i64::MIN,
        high: i64::MAX,
    };

    pub fn exactly(value: i64) -> Self {
        Interval {
            low: value,
            high: value,
        }
    }

    pub fn of_type(ty: Type) -> Self {
        let (low, high) = ty.range();
        Interval { low, high }
    }

    /// Its value, if it has only one.
    pub fn single(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn contains(self, value: i64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// Whether every value is in `low..end`.
    pub fn is_within(self, low: i64, end: i64) -> bool {
        low <= self.low && self.high < end
    }

    /// The least interval that holds both.
    pub fn union(self, other: Interval) -> Self {
        Interval {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
        }
    }

    /// The values that are in both. `None` if there are none.
    pub fn intersection(self, other: Interval) -> Option<Self> {
        Some(Interval {
            low: self.low.max(other.low),
            high: self.high.min(other.high),
        })
        .filter(|both| both.low <= both.high)
    }

    /// The part of this for which `self op other` can hold, if there is any.
    pub fn satisfying(self, op: Op, other: Interval) -> Option<Self> {
        self.intersection(match op {
            Op::Lt => Interval {
                high: other.high.checked_sub(1)?,
                ..Interval::ANY
            },
            Op::Le => Interval {
                high: other.high,
                ..Interval::ANY
            },
            Op::Gt => Interval {
                low: other.low.checked_add(1)?,
                ..Interval::ANY
            },
            Op::Ge => Interval {
                low: other.low,
                ..Interval::ANY
            },
            Op::Eq => other,
            _ if other.single() == Some(self.low) => return self.satisfying(Op::Gt, other),
            _ if other.single() == Some(self.high) => return self.satisfying(Op::Lt, other),
            _ => self,
        })
    }

    /// What a quadruple's result can be, if it does not fail. `from` is the type of `a`.
    pub fn of_result(quad: &Quad, from: Type, a: Interval, b: Interval) -> Interval {
        let any = Interval::of_type(quad.result_type());
        if !quad.op.is_calculation()
            || matches!(from, Type::Float | Type::Str)
            || matches!(quad.ty, Type::Float | Type::Str)
        {
            return any;
        }
        let (low, high) = match quad.op {
            Op::Assign | Op::Convert => (a.low.into(), a.high.into()),
            Op::And => ((a.low & b.low).into(), (a.high & b.high).into()),
            Op::Or => ((a.low | b.low).into(), (a.high | b.high).into()),
            Op::Not => ((1 - a.high).into(), (1 - a.low).into()),
            op if op.is_comparison() => (
                a.satisfying(op.negated(), b).is_none().into(),
                a.satisfying(op, b).is_some().into(),
            ),
            op => Interval::exact_bounds(op, a, b),
        };
        let clamp = |value: i128| value.clamp(any.low.into(), any.high.into()) as i64;
        let may_wrap =
            !(quad.checked || quad.result_type().holds(low) && quad.result_type().holds(high));
        if may_wrap {
            any
        } else {
            Interval {
                low: clamp(low),
                high: clamp(high),
            }
        }
    }

    /// Bounds on the mathematical result of integer arithmetic.
    pub fn exact_bounds(op: Op, a: Interval, b: Interval) -> (i128, i128) {
        let [a_low, a_high, b_low, b_high] = [a.low, a.high, b.low, b.high].map(i128::from);
        let largest = |low: i128, high: i128| low.abs().max(high.abs());
        match op {
            Op::Rem => {
                let most = (largest(b_low, b_high) - 1).max(0);
                (a_low.clamp(-most, 0), a_high.clamp(0, most))
            }
            Op::Mod => ((b_low + 1).min(0), (b_high - 1).max(0)),
            Op::Div if a_low >= 0 && b_low == 0 => (0, a_high),
            Op::Div if b.contains(0) => (-largest(a_low, a_high), largest(a_low, a_high)),
            // The others rise or fall steadily with each operand, so their extremes are at the corners.
            _ => {
                let corners = [
                    (a_low, b_low),
                    (a_low, b_high),
                    (a_high, b_low),
                    (a_high, b_high),
                ]
                .map(|(x, y)| exact(op, x, y).unwrap_or_default());
                corners
                    .into_iter()
                    .fold((i128::MAX, i128::MIN), |(low, high), corner| {
                        (low.min(corner), high.max(corner))
                    })
            }
        }
    }
}
