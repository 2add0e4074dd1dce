//! From quadruples to the VM's instructions.
//!
//! Types are settled here, once, by the choice of instruction. Some runs of quadruples become one
//! instruction: a comparison and the jump on it, with any step of a counter before them; a `VER` and
//! the access that it guards; and the additions that make an index and the access that uses it.

mod arrays;
mod calculations;
mod control;

use super::cpu::{VmInstruction, address_in};
use super::frame::{GlobalLayout, RegisterLayout, SCRATCH, cells_of};
use super::instructions::{VmOp, chained, handler};
use crate::passes::analysis::Liveness;
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Scope};
use crate::runtime::services::{Runtime, Service};

/// A whole program, ready for the CPU.
pub struct Bytecode {
    pub instructions: Vec<VmInstruction>,
    /// For each instruction, the function and the index of the quadruple that it came from.
    pub origins: Vec<(u32, u32)>,
    pub services: Vec<Service>,
    pub globals: GlobalLayout,
    pub functions: Vec<FunctionCode>,
    /// Each call with its callee, and each jump with its instruction. Addresses are filled in at the end.
    calls: Vec<(usize, usize)>,
    jumps: Vec<(usize, usize)>,
}

pub struct FunctionCode {
    /// The index of the instruction that runs first.
    pub entry: usize,
    /// The cells that a call needs; the main program's include the globals.
    pub extent: u64,
    /// Kept only for a debugger.
    pub layout: Option<Box<RegisterLayout>>,
}

/// Only functions that a run can reach are decoded. One whose frame alone passes the memory limit
/// has no instructions: every call of it runs out of memory first.
pub fn decode(program: &Program, runtime: &Runtime, stepping: bool) -> Bytecode {
    let quads = program.functions.iter().map(|each| each.quads.len()).sum();
    let mut code = Bytecode {
        instructions: Vec::with_capacity(quads),
        origins: Vec::with_capacity(quads),
        services: Vec::new(),
        globals: GlobalLayout::new(program),
        functions: Vec::new(),
        calls: Vec::new(),
        jumps: Vec::new(),
    };
    for (index, is_reached) in program.reachable_functions().into_iter().enumerate() {
        let mut decoded = FunctionCode {
            entry: 0,
            extent: u64::MAX,
            layout: None,
        };
        if is_reached && !program.functions[index].is_external() {
            let layout = RegisterLayout::new(program, index, code.globals.end, stepping);
            if layout.extent <= runtime.limits.memory / 8 {
                let decoder = Decoder::new(program, index, &layout, runtime, &mut code, stepping);
                decoded.entry = decoder.function();
                decoded.extent = layout.extent;
                decoded.layout = stepping.then(|| Box::new(layout));
            }
        }
        code.functions.push(decoded);
    }
    link(&mut code);
    code
}

fn link(code: &mut Bytecode) {
    for &(call, callee) in &code.calls {
        let callee = &code.functions[callee];
        code.instructions[call].high = u32::try_from(callee.extent).unwrap_or(u32::MAX);
        code.jumps.push((call, callee.entry));
    }
    for &(jump, target) in &code.jumps {
        code.instructions[jump].d = address_in(&code.instructions, target);
    }
}

struct Decoder<'a> {
    index: usize,
    function: &'a Function,
    scope: Scope<'a>,
    layout: &'a RegisterLayout,
    runtime: &'a Runtime,
    stepping: bool,
    code: &'a mut Bytecode,
    /// The index of the quadruple being decoded.
    position: usize,
    /// Jump instructions with their labels, and each label's instruction.
    jumps: Vec<(usize, usize)>,
    labels: Vec<usize>,
    /// What the frame's registers for constants hold.
    constants: Vec<i64>,
    previous: Option<VmOp>,
}

impl<'a> Decoder<'a> {
    fn new(
        program: &'a Program,
        index: usize,
        layout: &'a RegisterLayout,
        runtime: &'a Runtime,
        code: &'a mut Bytecode,
        stepping: bool,
    ) -> Self {
        let function = &program.functions[index];
        Decoder {
            index,
            function,
            scope: program.scope(function),
            layout,
            runtime,
            stepping,
            code,
            position: 0,
            jumps: Vec::new(),
            labels: vec![0; function.labels as usize],
            constants: Vec::new(),
            previous: None,
        }
    }

    /// Gives the function's entry.
    fn function(mut self) -> usize {
        let start = self.code.instructions.len();
        self.prologue();
        while let Some(quad) = self.function.quads.get(self.position) {
            if self.stepping && quad.is_listed() {
                self.emit(VmOp::Pause, 0, 0, 0);
                // A paused VM is at the instruction after the pause, so the quadruple must have one.
                self.emit(VmOp::Move, self.scratch(0), self.scratch(0), 0);
            }
            let fused = if self.stepping { None } else { self.fuse(quad) };
            if fused.is_none() {
                self.quad(quad);
            }
            self.position += fused.unwrap_or(1);
        }
        for &(jump, label) in &self.jumps {
            self.code.jumps.push((jump, self.labels[label]));
        }
        self.load_constants(start)
    }

    /// Everything starts at zero. The main program's memory already is.
    fn prologue(&mut self) {
        let (function, layout) = (self.function, self.layout);
        let zeroed = if self.is_main() {
            Vec::new()
        } else if self.stepping {
            let locals = function.parameters..function.locals.len();
            locals
                .filter(|&local| !function.locals[local].is_array())
                .collect()
        } else {
            Liveness::needing_zero(function, &layout.occurrences)
        };
        for local in zeroed {
            self.emit(VmOp::Const, layout.registers[local], 0, 0);
        }
        for &(local, start) in &layout.arrays {
            let (array, register) = (&function.locals[local], layout.registers[local]);
            self.emit(VmOp::Address, register, start, 0);
            // Where elements remember being set, it is enough that they forget.
            let skipped = if array.unset { array.cells() } else { 0 };
            if !self.is_main() {
                let cells = cells_of(array) - u64::from(skipped);
                self.emit(VmOp::Clear, register, skipped, cells as i64);
            }
        }
    }

    /// The constants are known only now, so what loads them comes last, and jumps to the `start`.
    /// Gives where a call should begin.
    fn load_constants(mut self, start: usize) -> usize {
        if self.constants.is_empty() {
            return start;
        }
        let entry = self.code.instructions.len();
        self.position = 0;
        for (number, bits) in self.constants.clone().into_iter().enumerate() {
            self.emit(VmOp::Const, self.scratch(SCRATCH + number as u32), 0, bits);
        }
        self.code.jumps.push((self.code.instructions.len(), start));
        self.emit(VmOp::Jump, 0, 0, 0);
        entry
    }

    /// Decodes `quad` and some after it together, if they go together. Gives how many that was.
    fn fuse(&mut self, quad: &Quad) -> Option<usize> {
        let next = self.function.quads.get(self.position + 1)?;
        match (quad.op, next.op) {
            (op, Op::GotoF | Op::GotoT) if op.is_comparison() => {
                self.compare_and_jump(quad, next).then_some(2)
            }
            (Op::Ver, Op::Load | Op::Store) => self.verified_access(quad, next).then_some(2),
            (Op::Add | Op::Sub, op) if op.is_comparison() => self.count_and_jump(quad, next),
            (Op::Add, _) if quad.fits => self.proved_access(2).or_else(|| self.proved_access(1)),
            (Op::Load | Op::Store, _) => self.proved_access(0),
            _ => None,
        }
    }

    fn quad(&mut self, quad: &Quad) {
        if let Some(service) = Service::of(self.scope, quad) {
            return self.serve(service, quad);
        }
        match quad.op {
            op if op.is_calculation() => self.calculation(quad),
            Op::Ver | Op::Load | Op::Store | Op::Ref | Op::Copy | Op::Clear | Op::AllSet => {
                self.array_quad(quad)
            }
            _ => self.control(quad),
        }
    }

    fn serve(&mut self, service: Service, quad: &Quad) {
        let (a, b) = (self.read(quad.a, 0), self.read(quad.b, 1));
        let number = self.code.services.len() as u32;
        self.code.services.push(service);
        let opcode = match service {
            Service::Join => VmOp::Join,
            _ => VmOp::Serve,
        };
        self.emit_to(quad.result, opcode, a, VmInstruction::halves(b, number));
    }

    /// Adds an instruction, and lets the one before it run on into it.
    fn emit(&mut self, opcode: VmOp, a: u32, b: u32, c: i64) {
        let instruction = VmInstruction {
            handler: handler(opcode, VmOp::Halt),
            a,
            b,
            low: c as u32,
            high: (c >> 32) as u32,
            d: 0,
        };
        if let (Some(previous), Some(last)) = (self.previous, self.code.instructions.last_mut()) {
            let chain = chained(previous, last.a, opcode, &instruction);
            last.handler = chain.unwrap_or_else(|| handler(previous, opcode));
        }
        self.previous = Some(opcode);
        self.code.instructions.push(instruction);
        self.code
            .origins
            .push((self.index as u32, self.position as u32));
    }

    /// Gives the instruction that was added last its `d`.
    fn set_constant(&mut self, d: i64) {
        if let Some(last) = self.code.instructions.last_mut() {
            last.d = d;
        }
    }

    /// Adds an instruction whose `a` is its result. A blank result is left in scratch register 2.
    fn emit_to(&mut self, result: Operand, opcode: VmOp, b: u32, c: i64) {
        self.emit_wide_to(result, opcode, b, c, 0);
    }

    fn emit_wide_to(&mut self, result: Operand, opcode: VmOp, b: u32, c: i64, d: i64) {
        let own = self.register(result);
        let register = own.unwrap_or(self.scratch(2));
        self.emit(opcode, register, b, c);
        self.set_constant(d);
        if let (Some(global), None) = (result.global(), own) {
            let address = self.code.globals.addresses[global];
            self.emit(VmOp::SetGlobal, address, register, 0);
        }
    }

    fn is_main(&self) -> bool {
        self.index == MAIN
    }

    fn scratch(&self, number: u32) -> u32 {
        self.layout.scratch + number
    }

    /// The register that is a variable's own, if it has one.
    fn register(&self, operand: Operand) -> Option<u32> {
        match operand {
            Operand::Local(index) => Some(self.layout.registers[index as usize]),
            Operand::Global(index) if self.is_main() => {
                Some(self.code.globals.addresses[index as usize])
            }
            _ => None,
        }
    }

    /// In a loop, a constant gets a register that is loaded once, while there are any left.
    fn constant_register(&mut self, operand: Operand) -> Option<u32> {
        if !operand.is_constant() || self.layout.loop_depths[self.position] == 0 {
            return None;
        }
        let bits = self.runtime.constant(operand);
        let known = self.constants.iter().position(|&held| held == bits);
        let number = known.unwrap_or(self.constants.len());
        if number == self.layout.constants {
            return None;
        }
        if known.is_none() {
            self.constants.push(bits);
        }
        Some(self.scratch(SCRATCH + number as u32))
    }

    /// A register that holds the scalar operand: its own, or the numbered scratch register.
    fn read(&mut self, operand: Operand, scratch: u32) -> u32 {
        if let Some(register) = self
            .register(operand)
            .or_else(|| self.constant_register(operand))
        {
            return register;
        }
        self.move_into(self.scratch(scratch), operand);
        self.scratch(scratch)
    }

    fn move_into(&mut self, register: u32, operand: Operand) {
        match (self.register(operand), operand) {
            (_, Operand::None) => {}
            (Some(own), _) if own == register => {}
            (Some(own), _) => self.emit(VmOp::Move, register, own, 0),
            (None, Operand::Global(index)) => {
                let address = self.code.globals.addresses[index as usize];
                self.emit(VmOp::GetGlobal, register, address, 0);
            }
            (None, _) => self.emit(VmOp::Const, register, 0, self.runtime.constant(operand)),
        }
    }
}
