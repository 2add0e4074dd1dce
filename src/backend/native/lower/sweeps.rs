//! Loops that move along arrays an element at a time, which `vectors` and `carries` improve.
//!
//! ```text
//! do { b[row + i] := a[i - 1];  i := i + 1 } while (i < n)
//! ```

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::passes::analysis::loops::{self, LoopTest};
use crate::passes::analysis::{Occurrences, Subscript};
use crate::quads::{Function, Op, Operand, Quad};

/// A loop that ends by adding 1 or -1 to its counter and testing it. It makes no calls.
pub struct Sweep {
    /// The quadruples between its label and that step.
    pub body: Range<usize>,
    pub counter: Operand,
    pub stride: i64,
    pub test: LoopTest,
    pub written: FxHashSet<Operand>,
}

/// `array[base + counter + offset]`, where the loop does not change `base`.
#[derive(Clone, Copy, PartialEq)]
pub struct MovingElement {
    pub array: Operand,
    pub base: Option<Operand>,
    pub offset: i64,
}

impl Sweep {
    /// Each by the position of its label.
    pub fn all(function: &Function) -> FxHashMap<usize, Sweep> {
        let mut sweeps = FxHashMap::default();
        for range in loops::innermost(function) {
            if let Some(sweep) = Sweep::new(&function.quads[range.clone()], range.start) {
                sweeps.insert(range.start, sweep);
            }
        }
        sweeps
    }

    fn new(quads: &[Quad], top: usize) -> Option<Sweep> {
        let [_label, body @ .., step, _comparison, _jump] = quads else {
            return None;
        };
        let stride =
            loops::stride(quads, step.written()?).filter(|&stride| matches!(stride, 1 | -1))?;
        let is_plain =
            |quad: &Quad| !quad.op.is_slow() && !matches!(quad.op, Op::Ref | Op::Copy | Op::Clear);
        body.iter().all(is_plain).then_some(Sweep {
            body: top + 1..top + 1 + body.len(),
            counter: step.result,
            stride,
            test: LoopTest::of(quads)?,
            written: quads.iter().filter_map(Quad::written).collect(),
        })
    }

    /// What the `LOAD` or `STORE` at `position` picks, and how many additions before it say so.
    pub fn element(
        &self,
        function: &Function,
        position: usize,
        occurrences: &[Occurrences],
    ) -> Option<(MovingElement, usize)> {
        let subscript = Subscript::of_last(&function.quads[..=position], occurrences)?;
        let base = match (subscript.first, subscript.second) {
            (counter, base) | (base, counter) if counter == Some(self.counter) => base,
            _ => return None,
        };
        if base.is_some_and(|base| self.written.contains(&base)) {
            return None;
        }
        let array = function.quads[position].indexed_array()?;
        let offset = subscript.offset;
        Some((
            MovingElement {
                array,
                base,
                offset,
            },
            subscript.additions,
        ))
    }
}
