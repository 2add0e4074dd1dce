//! From quadruples to the VM's instructions.
//!
//! Types are settled here, once, by the choice of instruction. A comparison and the jump on it become
//! one instruction, as do a `VER` and the access that it guards.

mod arrays;
mod calculations;
mod control;

use super::cpu::Instruction;
use super::frame::{FrameLayout, GlobalLayout, cells_of};
use super::instructions::{Opcode, handler};
use crate::passes::analysis::Liveness;
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Scope, Type};
use crate::runtime::services::{Request, Service, StringLayout};

pub struct Code {
    /// The main program's come first.
    pub instructions: Vec<Instruction>,
    pub origins: Vec<Origin>,
    pub services: Vec<Service>,
    pub globals: GlobalLayout,
    pub strings: StringLayout,
    /// The cells that the globals and the main program need.
    pub main_extent: u64,
}

/// The quadruple that an instruction came from.
#[derive(Clone, Copy, PartialEq)]
pub struct Origin {
    pub function: u32,
    pub quad: u32,
}

/// A jump's distance is 32 bits, in bytes.
const MAX_INSTRUCTIONS: usize = i32::MAX as usize / size_of::<Instruction>();

/// Only functions that a run can reach are decoded. One whose frame alone passes `memory` has no
/// instructions: every call of it runs out of memory first.
pub fn decode(program: &Program, memory: u64, stepping: bool) -> Code {
    let quads = program
        .functions
        .iter()
        .map(|function| function.quads.len())
        .sum();
    let mut code = Code {
        instructions: Vec::with_capacity(quads),
        origins: Vec::with_capacity(quads),
        services: Vec::new(),
        globals: GlobalLayout::new(program),
        strings: StringLayout::new(program),
        main_extent: 0,
    };
    let mut entries = vec![(0, u32::MAX); program.functions.len()];
    let mut calls = Vec::new();
    for (index, _) in program
        .reachable_functions()
        .into_iter()
        .enumerate()
        .filter(|&(_, reached)| reached)
    {
        let (function, layout) = (
            &program.functions[index],
            FrameLayout::new(program, index, code.globals.end, stepping),
        );
        code.main_extent = if index == MAIN {
            layout.extent
        } else {
            code.main_extent
        };
        if layout.extent <= memory / 8 && !function.is_external() {
            entries[index] = (code.instructions.len(), layout.extent as u32);
            let (labels, origin) = (
                vec![0; function.labels as usize],
                Origin {
                    function: index as u32,
                    quad: 0,
                },
            );
            let (scope, code, calls) = (program.scope(function), &mut code, &mut calls);
            Decoder {
                program,
                function,
                scope,
                layout,
                stepping,
                code,
                calls,
                origin,
                labels,
                jumps: Vec::new(),
                previous: None,
            }
            .function();
        }
    }
    for (call, callee) in calls {
        let (entry, extent) = entries[callee];
        code.instructions[call].c = Instruction::halves(distance(call, entry), extent);
    }
    if code.instructions.len() > MAX_INSTRUCTIONS {
        code.main_extent = u64::MAX;
    }
    code
}

fn distance(from: usize, to: usize) -> u32 {
    to.wrapping_sub(from).wrapping_mul(size_of::<Instruction>()) as u32
}

struct Decoder<'a> {
    program: &'a Program,
    function: &'a Function,
    scope: Scope<'a>,
    layout: FrameLayout,
    stepping: bool,
    code: &'a mut Code,
    /// Call instructions with their callees, and jumps with their labels, to be filled in.
    calls: &'a mut Vec<(usize, usize)>,
    jumps: Vec<(usize, usize)>,
    labels: Vec<usize>,
    origin: Origin,
    previous: Option<Opcode>,
}

impl Decoder<'_> {
    fn function(mut self) {
        self.prologue();
        let quads = &self.function.quads;
        let mut position = 0;
        while let Some(quad) = quads.get(position) {
            self.origin.quad = position as u32;
            if self.stepping && quad.is_listed() {
                self.emit(Opcode::Pause, 0, 0, 0);
                // A paused VM is at the instruction after the pause, so the quadruple must have one.
                self.emit(Opcode::Move, self.scratch(0), self.scratch(0), 0);
            }
            let fused = quads
                .get(position + 1)
                .is_some_and(|next| !self.stepping && self.fuse(quad, next));
            if !fused {
                self.quad(quad);
            }
            position += 1 + usize::from(fused);
        }
        for (jump, label) in self.jumps {
            self.code.instructions[jump].b = distance(jump, self.labels[label]);
        }
    }

    /// Everything starts at zero. The main program's memory already is.
    fn prologue(&mut self) {
        let (function, is_main) = (self.function, self.is_main());
        if let Some(request) = self.code.strings.enter(function) {
            self.serve(request);
        }
        let scalars = || {
            (function.parameters..function.locals.len())
                .filter(|&local| !function.locals[local].is_array())
                .collect()
        };
        let zeroed = if is_main {
            Vec::new()
        } else if self.stepping {
            scalars()
        } else {
            Liveness::needing_zero(function, &self.layout.occurrences)
        };
        for local in zeroed
            .into_iter()
            .filter(|&local| function.locals[local].ty != Type::Str)
        {
            self.emit(Opcode::Const, self.layout.registers[local], 0, 0);
        }
        for (local, start) in self.layout.arrays.clone() {
            let (array, register) = (&function.locals[local], self.layout.registers[local]);
            self.emit(Opcode::Address, register, start, 0);
            // Where elements remember being set, it is enough that they forget.
            let skipped = if array.unset && array.ty != Type::Str {
                array.cells()
            } else {
                0
            };
            if !is_main {
                self.emit(
                    Opcode::Clear,
                    register,
                    skipped,
                    (cells_of(array) - u64::from(skipped)) as i64,
                );
            }
        }
    }

    fn fuse(&mut self, quad: &Quad, next: &Quad) -> bool {
        match (quad.op, next.op) {
            (op, Op::GotoF | Op::GotoT) if op.is_comparison() => self.compare_and_jump(quad, next),
            (Op::Ver, Op::Load | Op::Store) => self.checked_access(quad, next),
            _ => false,
        }
    }

    fn quad(&mut self, quad: &Quad) {
        if let Some(request) = self.code.strings.request(self.scope, quad) {
            return self.serve(request);
        }
        match quad.op {
            op if op.is_calculation() => self.calculation(quad),
            Op::Ver | Op::Load | Op::Store | Op::Ref | Op::Copy | Op::Clear => {
                self.array_quad(quad)
            }
            _ => self.control(quad),
        }
    }

    fn serve(
        &mut self,
        Request {
            service,
            input,
            output,
        }: Request,
    ) {
        let input = self.read(input, 0);
        self.code.services.push(service);
        self.emit_to(
            output,
            Opcode::Serve,
            input,
            self.code.services.len() as i64 - 1,
        );
    }

    /// Adds an instruction, and lets the one before it run on into it.
    fn emit(&mut self, opcode: Opcode, a: u32, b: u32, c: i64) {
        if let (Some(previous), Some(last)) = (
            self.previous.replace(opcode),
            self.code.instructions.last_mut(),
        ) {
            last.handler = handler(previous, opcode);
        }
        self.code.instructions.push(Instruction {
            handler: handler(opcode, Opcode::Halt),
            a,
            b,
            c,
        });
        self.code.origins.push(self.origin);
    }

    /// Adds an instruction whose `a` is its result.
    fn emit_to(&mut self, result: Operand, opcode: Opcode, b: u32, c: i64) {
        let register = self.register(result).unwrap_or(self.scratch(2));
        self.emit(opcode, register, b, c);
        if let (Operand::Global(index), false) = (result, self.is_main()) {
            self.emit(
                Opcode::SetGlobal,
                self.code.globals.addresses[index as usize],
                register,
                0,
            );
        }
    }

    fn is_main(&self) -> bool {
        self.origin.function as usize == MAIN
    }

    fn scratch(&self, number: u32) -> u32 {
        self.layout.scratch + number
    }

    fn register(&self, operand: Operand) -> Option<u32> {
        match operand {
            Operand::Local(index) => Some(self.layout.registers[index as usize]),
            Operand::Global(index) if self.is_main() => {
                Some(self.code.globals.addresses[index as usize])
            }
            _ => None,
        }
    }

    /// A register that holds the scalar operand: its own, or the numbered scratch register.
    fn read(&mut self, operand: Operand, scratch: u32) -> u32 {
        let register = self.register(operand).unwrap_or(self.scratch(scratch));
        self.move_into(register, operand);
        register
    }

    fn move_into(&mut self, register: u32, operand: Operand) {
        match (self.register(operand), operand, operand.bits()) {
            (Some(own), ..) if own == register => {}
            (Some(own), ..) => self.emit(Opcode::Move, register, own, 0),
            (_, Operand::Global(index), _) => self.emit(
                Opcode::GetGlobal,
                register,
                self.code.globals.addresses[index as usize],
                0,
            ),
            (.., Some(bits)) => self.emit(Opcode::Const, register, 0, bits),
            _ => {}
        }
    }
}
