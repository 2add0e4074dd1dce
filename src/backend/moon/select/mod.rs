//! Instruction selection: a few instructions for each operation of the word code.
//!
//! An operand that is not in a register is first loaded into a scratch one, and a result that
//! belongs in memory is stored from one.
//!
//! ```text
//! x := y + 1, with both in registers     becomes     addi r1,r2,1
//! ```

mod arithmetic;
mod calls;
mod console;
mod memory;
mod operands;

use std::collections::BTreeSet;

use super::code::{
    FrameState, Immediate, MoonCode, MoonSymbol, Remark, SCRATCH, SelectedInstruction, ZERO,
};
use super::frame::{FrameLayout, StackPlan};
use crate::backend::words::{Atom, WordFunction, WordOp, WordProgram, WordQuad};
use crate::machines::moon::{Mnemonic, MoonInstruction, Register};
use crate::quads::{MAIN, Op, Site, Type};

/// The main program comes first, then the source's functions, and then the routines.
pub fn select(program: &WordProgram, stack: &StackPlan) -> MoonCode {
    let mut code = MoonCode::default();
    let wrapped = widest_wrap(program, stack);
    let mut functions = Vec::new();
    for (index, frame) in stack.frames.iter().enumerate() {
        if let Some(frame) = frame {
            functions.push((index, frame));
        }
    }
    for &(index, frame) in &functions {
        code.directories.push((index, frame.directory()));
        let mut selector = Selector {
            program,
            stack,
            wrapped,
            code: &mut code,
            index,
            function: &program.functions[index],
            frame,
            state: FrameState::default(),
            site: Site::default(),
            labels: Vec::new(),
        };
        selector.function();
        if Some(index) == functions.last().map(|&(last, _)| last) {
            selector.shared_code();
        }
    }
    code
}

/// The type that the wrapping register is set for, if the program needs it.
fn widest_wrap(program: &WordProgram, stack: &StackPlan) -> Option<Type> {
    let mut widest = None;
    for (function, frame) in program.functions.iter().zip(&stack.frames) {
        for quad in &function.quads {
            if let (WordOp::Wrap(ty @ (Type::I16 | Type::I32)), Some(_)) = (quad.op, frame) {
                widest = widest.max(Some(ty));
            }
        }
    }
    widest
}

/// Selects the instructions of one function.
struct Selector<'a> {
    program: &'a WordProgram,
    stack: &'a StackPlan,
    wrapped: Option<Type>,
    code: &'a mut MoonCode,
    index: usize,
    function: &'a WordFunction,
    frame: &'a FrameLayout,
    /// These three go with the next instruction.
    state: FrameState,
    site: Site,
    labels: Vec<MoonSymbol>,
}

impl Selector<'_> {
    fn function(&mut self) {
        self.state.function = Some(self.index);
        self.labels.push(MoonSymbol::Function(self.index));
        if self.index == MAIN {
            self.start_program();
        } else {
            self.prologue();
        }
        let function = self.function;
        for group in function.quads.chunk_by(pass_words_together) {
            self.site = group[0].site;
            self.operation(group);
        }
        self.site = Site::default();
        self.epilogue();
    }

    /// `group` is one quadruple, or several that pass words at the same moment.
    fn operation(&mut self, group: &[WordQuad]) {
        let WordQuad {
            op, a, b, result, ..
        } = group[0];
        match op {
            WordOp::Assign => self.assign(a, result),
            WordOp::Calculate(op) => self.calculate(op, a, b, result),
            WordOp::Sign => self.sign(a, result),
            WordOp::Wrap(ty) => self.wrap(ty, a, result),
            WordOp::Address => self.take_address(a, b, result),
            WordOp::Load(offset) => self.load(a, b, offset, result),
            WordOp::Store(offset) => self.store(a, result, b, offset),
            WordOp::Grow => self.grow_heap(a),
            WordOp::Label => self.labels.push(self.target(result)),
            WordOp::Goto => self.goto(result),
            WordOp::If(relation) => self.branch(relation, a, b, result),
            WordOp::Argument(_) | WordOp::Result(_) | WordOp::Return(_) => self.pass_words(group),
            WordOp::Call(callee) => self.call(MoonSymbol::Function(callee as usize)),
            WordOp::Read => self.read_byte(result),
            WordOp::Write => self.write_byte(a),
            WordOp::WriteText(text) => self.write_text(text),
            // The first two have been expanded, and the others are for other machines.
            WordOp::Copy(_) | WordOp::Clear(_) | WordOp::Prepare | WordOp::ReadNumber(_) => {}
        }
    }

    fn goto(&mut self, target: Atom) {
        // Where leaving takes one instruction, that is better than a jump to it.
        let last = self.function.quads.last();
        let leaves = last.is_some_and(|last| last.op == WordOp::Label && last.result == target);
        if leaves && (self.frame.size == 0 || self.index == MAIN) {
            return self.epilogue();
        }
        self.jump(Mnemonic::J, ZERO, target);
    }

    /// Moon branches only on zero, so any other test is a comparison first.
    fn branch(&mut self, relation: Op, a: Atom, b: Atom, target: Atom) {
        let (mnemonic, tested) = match (relation, b) {
            (Op::Eq, Atom::Number(0)) => (Mnemonic::Bz, self.read(a, SCRATCH[0])),
            (Op::Ne, Atom::Number(0)) => (Mnemonic::Bnz, self.read(a, SCRATCH[0])),
            _ => {
                self.calculate_into(SCRATCH[0], relation, a, b);
                (Mnemonic::Bnz, SCRATCH[0])
            }
        };
        self.jump(mnemonic, tested, target);
    }

    fn jump(&mut self, mnemonic: Mnemonic, tested: Register, target: Atom) {
        let check = match target {
            Atom::Failure(number) => {
                let failure = self.program.failures[number as usize];
                Some(failure.relocated(|atom| self.location(atom)))
            }
            _ => None,
        };
        self.immediate(mnemonic, tested, ZERO, self.target(target));
        if let Some(last) = self.code.instructions.last_mut() {
            last.check = check;
        }
    }

    fn target(&self, target: Atom) -> MoonSymbol {
        match target {
            Atom::Failure(number) => MoonSymbol::Stop(self.program.failures[number as usize].cause),
            _ => MoonSymbol::Label(self.index, target.label().unwrap_or_default() as u32),
        }
    }

    /// What follows the last function: the code that any of them may jump to.
    fn shared_code(&mut self) {
        self.state = FrameState::default();
        let used: BTreeSet<MoonSymbol> = self.code.used_symbols().collect();
        for symbol in used {
            match symbol {
                MoonSymbol::PutText => self.put_text_routine(),
                // Moon has no instruction for failing, but a division by zero stops it.
                MoonSymbol::Stop(_) | MoonSymbol::OutOfMemory => {
                    self.labels.push(symbol);
                    self.immediate(Mnemonic::Divi, ZERO, ZERO, 0);
                    self.remark("stop with a run-time error");
                }
                _ => {}
            }
        }
    }

    /// Adds an instruction that has no constant. A register that it does not take is `ZERO`.
    fn registers(&mut self, mnemonic: Mnemonic, ri: Register, rj: Register, rk: Register) {
        self.add(MoonInstruction {
            mnemonic,
            ri,
            rj,
            rk,
            k: Immediate::Number(0),
        });
    }

    /// Adds an instruction that has a constant.
    fn immediate(
        &mut self,
        mnemonic: Mnemonic,
        ri: Register,
        rj: Register,
        k: impl Into<Immediate>,
    ) {
        self.add(MoonInstruction {
            mnemonic,
            ri,
            rj,
            rk: ZERO,
            k: k.into(),
        });
    }

    fn add(&mut self, instruction: MoonInstruction<Immediate>) {
        self.code.instructions.push(SelectedInstruction {
            labels: std::mem::take(&mut self.labels),
            instruction,
            site: self.site,
            remark: None,
            check: None,
            frame: self.state,
        });
    }

    /// Puts a comment beside the last instruction.
    fn remark(&mut self, words: &'static str) {
        self.set_remark(Remark::Words(words));
    }

    fn set_remark(&mut self, remark: Remark) {
        if let Some(last) = self.code.instructions.last_mut() {
            last.remark = Some(remark);
        }
    }
}

fn pass_words_together(one: &WordQuad, next: &WordQuad) -> bool {
    matches!(
        (one.op, next.op),
        (WordOp::Argument(_), WordOp::Argument(_))
            | (WordOp::Result(_), WordOp::Result(_))
            | (WordOp::Return(_), WordOp::Return(_))
    )
}
