//! Versions a counted loop: a few tests up front choose between a copy that needs no index or
//! overflow checks, and the loop as it was.
//!
//! ```text
//! do { VER i 0 100;  x := a[i];  i := i + 1 } while (i < n)
//!     →    if (0 <= i and i < n and n <= 100) { the same, unchecked } else { the loop as it was }
//! ```
//!
//! Every value that follows the counter lies between two [`Extremes`], which the guard can work out.
//! A loop that would fail takes the old way, so it fails exactly as it did.

mod guard;

use rustc_hash::{FxHashMap, FxHashSet};

use super::analysis::Interval;
use super::analysis::loops::{self, LoopTest};
use super::analysis::ranges::operand_ranges;
use super::clock::Clock;
use super::duplicate::Loop;
use crate::quads::{Function, Op, Operand, Quad, Scope, Variable};
use guard::{Extremes, LoopGuard};

/// The longest loop that is copied, in quadruples.
const MAX_BODY: usize = 250;

pub fn run(function: &mut Function, globals: &[Variable]) {
    let mut candidates = loops::innermost(function);
    candidates.retain(|range| {
        let body = &function.quads[range.clone()];
        body.len() <= MAX_BODY && body.iter().all(|quad| !quad.op.is_slow())
    });
    if candidates.is_empty() {
        return;
    }
    let ranges = operand_ranges(Scope::new(globals, function), function);
    for each in Loop::all(function, candidates) {
        let body = function.quads[each.range.clone()].to_vec();
        let scope = Scope::new(globals, function);
        let mut guard = LoopGuard::new(scope, each.site(function));
        let Some(fast) = without_checks(function, &body, &ranges[each.range.clone()], &mut guard)
        else {
            continue;
        };
        if each.can_be_copied(function, 1) {
            let slow = Operand::Label(function.labels);
            let (mut first, temporaries) = guard.finish(slow);
            function.add_label();
            function.locals.extend(temporaries);
            first.extend(each.copy(function, &fast));
            each.replace_by_versions(function, first, slow, body);
        }
    }
}

/// What is known of the variables at one place in a loop's body.
struct LoopFacts<'a> {
    clock: Clock<'a>,
    written: FxHashSet<Operand>,
    /// What each counter can be here, whichever way this pass has gone.
    counters: FxHashMap<Operand, Extremes>,
    /// What each variable was last set to in this pass, and when.
    assigned: FxHashMap<Operand, (Extremes, u32)>,
}

impl LoopFacts<'_> {
    fn extremes(&self, operand: Operand, guard: &LoopGuard) -> Option<Extremes> {
        match self.assigned.get(&operand) {
            Some((extremes, stamp)) if self.clock.still_holds(*stamp, &[operand]) => {
                Some(extremes.clone())
            }
            _ if self.written.contains(&operand) => self.counters.get(&operand).cloned(),
            _ => guard.at_entry(operand),
        }
    }
}

/// The body as it can be once `guard` has passed. `None` if that would save no check.
fn without_checks(
    function: &Function,
    body: &[Quad],
    ranges: &[[Interval; 2]],
    guard: &mut LoopGuard,
) -> Option<Vec<Quad>> {
    let written = body.iter().filter_map(Quad::written).collect();
    let mut known = LoopFacts {
        counters: counters(body, &written, guard)?,
        clock: Clock::within(function, body),
        written,
        assigned: FxHashMap::default(),
    };
    let (mut fast, mut calculations) = (Vec::new(), Vec::new());
    let mut saves_check = false;
    for (mut quad, &[a_range, b_range]) in body.iter().copied().zip(ranges) {
        let (a, b) = (known.extremes(quad.a, guard), known.extremes(quad.b, guard));
        known.clock.tick();
        let is_proved = match (quad.op, guard.scope.index_end(&quad)) {
            (Op::Ver, _) => guard.keep_within(&a, a_range, quad.b.bits()?..quad.result.bits()?),
            (Op::NeedSet, _) if !known.written.contains(&quad.a) => {
                guard.keep_true(quad.a);
                true
            }
            (_, Some(end)) if !quad.in_bounds => guard.keep_within(&b, b_range, 0..end),
            _ => false,
        };
        saves_check |= is_proved;
        if is_proved && matches!(quad.op, Op::Ver | Op::NeedSet) {
            continue;
        }
        quad.in_bounds |= is_proved;
        let result = guard.calculate(&quad, a, b);
        if let Some(counter) = known.counters.get_mut(&quad.result) {
            counter.widen(loops::stride(body, quad.result)?);
        }
        if let Some(result) = result {
            known
                .assigned
                .insert(quad.result, (result.clone(), known.clock.now));
            calculations.push((fast.len(), result));
        }
        fast.push(quad);
    }
    for (position, result) in calculations {
        if guard.covers(&result) {
            fast[position].checked = false;
            fast[position].fits = true;
        }
    }
    saves_check.then_some(fast)
}

/// The loop goes round again only while `low < high`. If `low` never falls and `high` never rises,
/// then at the top of every pass both lie between the values that they started with.
fn counters(
    body: &[Quad],
    written: &FxHashSet<Operand>,
    guard: &mut LoopGuard,
) -> Option<FxHashMap<Operand, Extremes>> {
    let test = LoopTest::of(body)?;
    let (low, high) = (guard.at_entry(test.low)?, guard.at_entry(test.high)?);
    let gap = i64::from(test.is_strict);
    let mut counters = FxHashMap::default();
    if written.contains(&test.low) {
        loops::stride(body, test.low).filter(|stride| (1..=guard::MAX_STRIDE).contains(stride))?;
        counters.insert(test.low, Extremes::between(&low, 0, &high, -gap));
    }
    if written.contains(&test.high) {
        loops::stride(body, test.high).filter(|stride| (-guard::MAX_STRIDE..0).contains(stride))?;
        counters.insert(test.high, Extremes::between(&low, gap, &high, 0));
    }
    guard.keep_order(test, body[body.len() - 2].ty);
    (!counters.is_empty()).then_some(counters)
}
