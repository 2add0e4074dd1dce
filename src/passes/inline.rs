//! Inlining: a call of a small function becomes a copy of its body. A recursive one is unrolled once.

use rustc_hash::FxHashMap;

use crate::passes::analysis::{Liveness, Occurrences};
use crate::quads::{Function, Inlined, Op, Operand, Program, Quad, Site};

/// The largest body that is copied, and the most that is added to the whole program, in quadruples.
const MAX_BODY: usize = 40;
const MAX_GROWTH: usize = 10_000;

pub fn run(program: &mut Program, callers: &[usize]) {
    let mut room = MAX_GROWTH;
    for &index in callers {
        let mut caller = program.functions[index].clone();
        for quad in std::mem::take(&mut caller.quads) {
            let callee = quad
                .callee()
                .filter(|_| quad.op == Op::Gosub)
                .map(|callee| (callee, &program.functions[callee]));
            match callee
                .filter(|(_, callee)| callee.quads.len() <= room && is_inlinable(callee, &caller))
            {
                Some((number, callee)) => {
                    room -= callee.quads.len();
                    program.inlined.push(Inlined {
                        function: number,
                        call: quad.site,
                    });
                    let root = program.inlined.len() as u32;
                    Expansion {
                        caller: &mut caller,
                        callee,
                        call: quad,
                        inlined: &mut program.inlined,
                        calls: [(0, root)].into_iter().collect(),
                    }
                    .run();
                }
                None => caller.quads.push(quad),
            }
        }
        program.functions[index] = caller;
    }
}

/// `caller` ends with the call's `PARAM`s. A reference made for the call would not outlast a label.
fn is_inlinable(callee: &Function, caller: &Function) -> bool {
    let is_fresh_reference = |param: &Quad| {
        param
            .a
            .local()
            .is_some_and(|local| local >= caller.parameters && caller.locals[local].is_reference())
    };
    (1..=MAX_BODY).contains(&callee.quads.len())
        && callee.locals.len() <= 4 * MAX_BODY
        && callee
            .locals
            .iter()
            .all(|local| local.is_reference() || !local.is_array())
        && !caller
            .quads
            .iter()
            .rev()
            .take(callee.parameters)
            .any(is_fresh_reference)
}

struct Expansion<'a> {
    caller: &'a mut Function,
    callee: &'a Function,
    call: Quad,
    inlined: &'a mut Vec<Inlined>,
    /// For each inlined call within the callee, and 0 for the callee itself, its number in this copy.
    calls: FxHashMap<u32, u32>,
}

impl Expansion<'_> {
    fn run(mut self) {
        let locals = self.bind_locals();
        let first_label = self.caller.labels;
        self.caller.labels += self.callee.labels;
        let end = self.caller.add_label();
        for mut quad in self.callee.quads.iter().copied() {
            quad.site = self.site(quad.site);
            for operand in quad.operands_mut() {
                *operand = match *operand {
                    Operand::Local(local) => locals[local as usize],
                    Operand::Label(label) => Operand::Label(first_label + label),
                    other => other,
                };
            }
            if !matches!(quad.op, Op::Return | Op::EndProc) {
                self.caller.quads.push(quad);
                continue;
            }
            let value = if quad.a == Operand::None {
                Operand::zero(self.call.ty)
            } else {
                quad.a
            };
            self.caller.quads.extend(
                self.call
                    .written()
                    .map(|result| Quad::assign(self.call.ty, value, result, quad.site)),
            );
            self.caller
                .quads
                .push(Quad::control(Op::Goto, end, quad.site));
        }
        self.caller
            .quads
            .push(Quad::control(Op::Label, end, self.call.site));
    }

    /// Takes the `ERA` and `PARAM`s off the caller, and gives what stands for each of the callee's locals.
    fn bind_locals(&mut self) -> Vec<Operand> {
        let (callee, site) = (self.callee, self.call.site);
        let arguments = self
            .caller
            .quads
            .split_off(self.caller.quads.len() - callee.parameters);
        self.caller.quads.pop();
        let occurrences = Occurrences::of(callee);
        let mut locals = Vec::new();
        for (index, variable) in callee.locals.iter().enumerate() {
            // The body cannot change a constant or a local of its caller's, so it can read those directly.
            let argument = arguments.get(index).map(|param| param.a);
            let direct = argument.filter(|argument| {
                variable.is_array() || occurrences[index].writes == 0 && argument.global().is_none()
            });
            let local = direct.unwrap_or_else(|| self.caller.add_local(variable.clone()));
            self.caller.quads.extend(
                argument
                    .filter(|_| direct.is_none())
                    .map(|argument| Quad::assign(variable.ty, argument, local, site)),
            );
            locals.push(local);
        }
        for index in Liveness::needing_zero(callee, &occurrences) {
            let ty = callee.locals[index].ty;
            self.caller
                .quads
                .push(Quad::assign(ty, Operand::zero(ty), locals[index], site));
        }
        locals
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
