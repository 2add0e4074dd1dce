//! Adds the routines to a program. Only those that it calls are ever lowered.

use super::needs::{Needs, WIDE_ROUTINES};
use super::texts::{self, Texts};
use super::{ConsoleUnit, WordTarget};
use crate::quads::{Op, Operand, Program, Site};

pub(super) struct Linked {
    pub program: Program,
    pub needs: Needs,
    pub texts: Texts,
    pub first_routine: usize,
    pub first_routine_global: usize,
}

pub(super) fn link(mut program: Program, routines: Option<Program>, target: &WordTarget) -> Linked {
    let needs = Needs::of(&program, target);
    for (function, is_reached) in program.reachable_functions().into_iter().enumerate() {
        if !is_reached {
            program.functions[function].quads.clear();
        }
    }
    texts::convert_constants(&mut program);
    let mut linked = Linked {
        texts: Texts::new(&program, needs.builds_strings),
        first_routine: program.functions.len(),
        first_routine_global: program.globals.len(),
        program,
        needs,
    };
    if let Some(routines) = routines {
        if !linked.needs.builds_strings {
            let printer = linked.texts.printer();
            linked.program.functions.push(printer);
        }
        linked.append(routines);
        linked.bind_open_calls(target);
    }
    linked
}

impl Linked {
    /// The routine of this name, or 0 if it has not been linked.
    pub fn routine(&self, name: &str) -> usize {
        let routines = &self.program.functions[self.first_routine..];
        let found = routines.iter().position(|routine| routine.name == name);
        found.map_or(0, |index| self.first_routine + index)
    }

    pub fn routine_global(&self, name: &str) -> Operand {
        let globals = &self.program.globals[self.first_routine_global..];
        match globals.iter().position(|global| global.name() == name) {
            Some(index) => Operand::Global((self.first_routine_global + index) as u32),
            None => Operand::None,
        }
    }

    /// Whether this is a routine that is written so that no sum, difference or product overflows,
    /// nor the difference of two words that it compares.
    pub fn never_overflows(&self, function: usize) -> bool {
        let start = self.program.functions[function].span.start as usize;
        function >= self.first_routine && start >= WIDE_ROUTINES.len()
    }

    /// The routines keep within their arrays, and stand for nothing in the source.
    fn append(&mut self, routines: Program) {
        let functions = self.program.functions.len() as u32;
        let globals = self.program.globals.len() as u32;
        self.program.globals.extend(routines.globals);
        for mut routine in routines.functions {
            routine.quads.retain(|quad| quad.op != Op::Ver);
            for quad in &mut routine.quads {
                quad.site = Site::default();
                quad.in_bounds = matches!(quad.op, Op::Load | Op::Store);
                for operand in quad.operands_mut() {
                    match operand {
                        Operand::Function(function) => *function += functions,
                        Operand::Global(global) => *global += globals,
                        _ => {}
                    }
                }
            }
            self.program.functions.push(routine);
        }
    }

    /// Settles the routines that have no body. `read`, `write` and `grow` stay, and are lowered to
    /// the operations of those names.
    fn bind_open_calls(&mut self, target: &WordTarget) {
        if self.needs.prints_into_strings {
            self.bind("put", "divert");
        } else {
            self.bind("put", "write");
        }
        if target.console == ConsoleUnit::Bytes {
            self.bind("writeChar", "writeUtf8");
            self.bind("takeChar", "takeUtf8");
        } else {
            self.bind("writeChar", "write");
            self.bind("takeChar", "take");
        }
    }

    fn bind(&mut self, open: &str, body: &str) {
        let open = Operand::Function(self.routine(open) as u32);
        let body = Operand::Function(self.routine(body) as u32);
        for routine in &mut self.program.functions[self.first_routine..] {
            for quad in routine.quads.iter_mut().filter(|quad| quad.a == open) {
                quad.a = body;
            }
        }
    }
}
