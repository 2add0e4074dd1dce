//! Range analysis: an interval for every integer operand, from constants, tests and checks.
//!
//! Blocks are revisited until what holds on entry to each stops changing. So that this ends, a bound
//! that grows round a loop is widened at once to what the loop's test allows, or to its type's.
//!
//! ```text
//! i := 0;  while (i < 10) { i is in 0..=9;  i := i + 1 }
//! ```

use std::collections::BTreeSet;

use super::{Cfg, Interval, Occurrences};
use crate::quads::{Function, Op, Operand, Quad, Scope, Type, Variable};

/// The work allowed, in quadruples and intervals visited. Past it, facts hold only within blocks.
const WORK_PER_QUAD: usize = 400;
const MAX_WORK: usize = 4_000_000;
/// After this many widenings of one block, a loop's test is no longer used as the limit.
const PATIENCE: u32 = 12;

/// For each quadruple, what `a` and `b` can be just before it runs.
pub fn operand_ranges(scope: Scope, function: &Function) -> Vec<[Interval; 2]> {
    let cfg = Cfg::new(function);
    let mut analysis = RangeAnalysis::new(scope, function);
    let entries = analysis.solve(&cfg);
    let mut ranges = Vec::with_capacity(function.quads.len());
    for (index, block) in cfg.blocks.iter().enumerate() {
        let entry = entries
            .as_ref()
            .and_then(|entries| entries[index].as_deref());
        analysis.enter(entry);
        for quad in &function.quads[block.range()] {
            ranges.push(analysis.step(quad));
        }
    }
    ranges
}

/// The intervals of the tracked locals on entry to a block; `None` if no way in has been found.
type OnEntry = Option<Vec<Interval>>;

struct RangeAnalysis<'a> {
    scope: Scope<'a>,
    function: &'a Function,
    /// The locals that carry integers between blocks.
    tracked: Vec<Operand>,
    /// What is known of each variable, with the era in which it was learnt. Older knowledge is void.
    locals: Vec<(Interval, u32)>,
    globals: rustc_hash::FxHashMap<u32, Interval>,
    era: u32,
}

impl<'a> RangeAnalysis<'a> {
    fn new(scope: Scope<'a>, function: &'a Function) -> Self {
        let occurrences = Occurrences::of(function);
        let is_tracked = |&local: &usize| {
            let variable = &function.locals[local];
            occurrences[local].crosses_blocks
                && !variable.is_array()
                && !matches!(variable.ty, Type::Float | Type::Str)
        };
        let tracked = (0..occurrences.len())
            .filter(is_tracked)
            .map(|local| Operand::Local(local as u32))
            .collect();
        RangeAnalysis {
            scope,
            function,
            tracked,
            locals: vec![(Interval::ANY, 0); occurrences.len()],
            globals: Default::default(),
            era: 0,
        }
    }

    fn solve(&mut self, cfg: &Cfg) -> Option<Vec<OnEntry>> {
        let mut work = (WORK_PER_QUAD * self.function.quads.len())
            .min(MAX_WORK)
            .checked_sub(cfg.blocks.len().saturating_mul(self.tracked.len()))?;
        let mut entries: Vec<OnEntry> = vec![None; cfg.blocks.len()];
        let mut widenings = vec![0; cfg.blocks.len()];
        *entries.first_mut()? = Some(
            self.tracked
                .iter()
                .map(|&local| self.at_start(local))
                .collect(),
        );
        let mut pending = BTreeSet::from([0]);
        while let Some(index) = pending.pop_first() {
            let block = cfg.blocks[index];
            let quads = &self.function.quads[block.range()];
            work = work.checked_sub(quads.len() + self.tracked.len())?;
            self.enter(entries[index].as_deref());
            for quad in quads {
                self.step(quad);
            }
            for (successor, jumps) in [(block.next, false), (block.target, true)] {
                let Some(successor) = successor else { continue };
                let test = test_passed(quads, jumps, &self.tracked);
                let Some(leaving) = self.on_edge(test, |local| self.get(local)) else {
                    continue;
                };
                let limits = (successor <= index)
                    .then(|| self.limits(test.filter(|_| widenings[successor] < PATIENCE)));
                if merge(&mut entries[successor], leaving, limits.as_deref()) {
                    widenings[successor] += u32::from(limits.is_some());
                    pending.insert(successor);
                }
            }
        }
        Some(entries)
    }

    fn at_start(&self, local: Operand) -> Interval {
        let is_parameter = local
            .local()
            .is_some_and(|index| index < self.function.parameters);
        if is_parameter {
            Interval::of_type(self.scope.type_of(local))
        } else {
            Interval::exactly(0)
        }
    }

    fn enter(&mut self, entry: Option<&[Interval]>) {
        self.era += 1;
        self.globals.clear();
        for (index, &interval) in entry.unwrap_or_default().iter().enumerate() {
            self.set(self.tracked[index], interval);
        }
    }

    fn get(&self, operand: Operand) -> Interval {
        let known = match operand {
            Operand::Local(index) => Some(self.locals[index as usize])
                .filter(|&(_, era)| era == self.era)
                .map(|(known, _)| known),
            Operand::Global(index) => self.globals.get(&index).copied(),
            Operand::Float(_) => None,
            constant => constant.bits().map(Interval::exactly),
        };
        known.unwrap_or_else(|| Interval::of_type(self.scope.type_of(operand)))
    }

    fn set(&mut self, operand: Operand, interval: Interval) {
        match operand {
            Operand::Local(index) => self.locals[index as usize] = (interval, self.era),
            Operand::Global(index) => {
                self.globals.insert(index, interval);
            }
            _ => {}
        }
    }

    /// Moves past a quadruple, and gives its operands' intervals from before it.
    fn step(&mut self, quad: &Quad) -> [Interval; 2] {
        let (a, b) = (self.get(quad.a), self.get(quad.b));
        // A run that gets past a check has passed it.
        let passed = match (quad.op, quad.result) {
            (Op::Ver, Operand::Int(end)) => a.intersection(Interval {
                low: b.low,
                high: end - 1,
            }),
            (Op::NeedSet | Op::NeedValue, _) => Some(Interval::exactly(1)),
            _ => None,
        };
        if let Some(interval) = passed {
            self.set(quad.a, interval);
        }
        if quad.op == Op::Gosub {
            self.globals.clear();
        }
        if let Some(result) = quad.written() {
            let array = self.scope.get(quad.a).filter(|_| quad.op == Op::Load);
            let interval = match array.and_then(Variable::element_values) {
                Some((low, high)) => Interval { low, high },
                None => Interval::of_result(quad, self.scope.type_of(quad.a), a, b),
            };
            self.set(result, interval);
        }
        [a, b]
    }

    /// The tracked locals, given that `test` holds; `None` if it cannot.
    fn on_edge(
        &self,
        test: Option<EdgeTest>,
        before: impl Fn(Operand) -> Interval,
    ) -> Option<Vec<Interval>> {
        let mut after: Vec<_> = self.tracked.iter().map(|&local| before(local)).collect();
        let Some((op, a, b)) = test else {
            return Some(after);
        };
        for (op, subject, other) in [(op, a, b), (op.swapped()?, b, a)] {
            let narrowed = before(subject).satisfying(op, self.get(other))?;
            if let Some(index) = self.tracked.iter().position(|&local| local == subject) {
                after[index] = narrowed;
            }
        }
        Some(after)
    }

    /// How far each bound is widened on an edge that closes a loop.
    fn limits(&self, test: Option<EdgeTest>) -> Vec<Interval> {
        let any = |operand: Operand| Interval::of_type(self.scope.type_of(operand));
        self.on_edge(test, any)
            .or_else(|| self.on_edge(None, any))
            .unwrap_or_default()
    }
}

/// A comparison of two operands that are neither floats nor strings.
type EdgeTest = (Op, Operand, Operand);

/// What is known when a block is left by its jump, or by not taking it.
fn test_passed(block: &[Quad], jumps: bool, tracked: &[Operand]) -> Option<EdgeTest> {
    let (last, before) = block
        .split_last()
        .filter(|(last, _)| matches!(last.op, Op::GotoF | Op::GotoT))?;
    let outcome = jumps == (last.op == Op::GotoT);
    if let Some(test) = before.last()
        && test.op.is_comparison()
        && test.result == last.a
        && (test.ty.is_int() || test.ty == Type::Char)
    {
        let op = if outcome { test.op } else { test.op.negated() };
        // After `n := t;  t > 0` it is `n` that the next block knows.
        let subject = match before {
            [.., copy, _]
                if copy.op == Op::Assign && copy.a == test.a && !tracked.contains(&test.a) =>
            {
                copy.result
            }
            _ => test.a,
        };
        return Some((op, subject, test.b));
    }
    Some((Op::Eq, last.a, Operand::Bool(outcome)))
}

/// Returns whether the entry grew.
fn merge(entry: &mut OnEntry, arriving: Vec<Interval>, limits: Option<&[Interval]>) -> bool {
    let Some(known) = entry else {
        *entry = Some(arriving);
        return true;
    };
    let mut grew = false;
    for (index, (known, arriving)) in known.iter_mut().zip(arriving).enumerate() {
        let widest = limits.map_or(arriving, |limits| limits[index].union(arriving));
        if arriving.low < known.low {
            known.low = widest.low;
            grew = true;
        }
        if arriving.high > known.high {
            known.high = widest.high;
            grew = true;
        }
    }
    grew
}
