//! Spells out, still in word code, the operations that VirtMach has no instruction for.
//!
//! Afterwards there is no `Wrap`, `Address`, `Copy`, `Clear`, `WriteText`, `Argument`, `Result` or
//! `Return`. A `Load` or `Store` takes the depth of a stack cell, and a `Grow` pushes one cell.

mod calls;
mod memory;

use self::calls::Mailbox;
use self::memory::Access;
use super::TARGET;
use crate::backend::words::{Atom, Home, WordOp, WordProgram, WordQuad, WordWriter};
use crate::diagnostic::Diagnostic;
use crate::quads::{MAIN, Op, Site, Type};

/// 65,536 on a 4-byte machine and 1 on a 2-byte one.
const WRAP: &str = "WRAP";

/// What the expansion has decided of the stack and the storage.
pub struct StackLayout {
    /// For each function, the cells that its arrays take at the top of its frame.
    pub array_cells: Vec<u64>,
    /// Counts the cells that calls have pushed, so that a function can find cells outside its frame.
    pub depth: Atom,
    /// The globals that do not start at zero.
    pub initial_values: Vec<(Atom, i32)>,
}

pub fn expand(mut program: WordProgram) -> Result<(WordProgram, StackLayout), Diagnostic> {
    let mut bodies = Vec::new();
    for function in &mut program.functions {
        bodies.push(std::mem::take(&mut function.quads));
    }
    let mut expansion = Expansion {
        layout: StackLayout {
            array_cells: vec![0; bodies.len()],
            depth: Atom::Number(0),
            initial_values: Vec::new(),
        },
        code: WordWriter::new(program),
        starts: Vec::new(),
        mailboxes: Vec::new(),
        last_access: None,
    };
    expansion.lay_out_arrays();
    expansion.make_mailboxes();
    let wraps_short = |quad: &WordQuad| quad.op == WordOp::Wrap(Type::I16);
    if bodies.iter().flatten().any(wraps_short) {
        expansion.measure_word_size();
    }
    for (index, body) in bodies.into_iter().enumerate() {
        expansion.function(index, &body)?;
    }
    Ok((expansion.code.program, expansion.layout))
}

struct Expansion {
    code: WordWriter,
    layout: StackLayout,
    /// For each array, how far below the top of its frame it starts.
    starts: Vec<u64>,
    /// One for each function.
    mailboxes: Vec<Mailbox>,
    last_access: Option<Access>,
}

impl Expansion {
    fn function(&mut self, index: usize, mut body: &[WordQuad]) -> Result<(), Diagnostic> {
        self.code.function = index;
        self.code.site = Site::default();
        if index == MAIN {
            body = self.skip_needless_zeroing(body);
        }
        self.collect_arguments();
        let mut callee = MAIN;
        for (position, quad) in body.iter().enumerate() {
            if let WordOp::Argument(0) | WordOp::Call(_) = quad.op {
                callee = calls::next_callee(&body[position..]);
            }
            self.code.site = quad.site;
            self.quad(quad, callee);
            self.code.check_room(TARGET.name)?;
        }
        Ok(())
    }

    /// Storage starts at zero, so the program has only its stack cells to clear.
    fn skip_needless_zeroing<'b>(&mut self, mut body: &'b [WordQuad]) -> &'b [WordQuad] {
        while let [quad, rest @ ..] = body
            && (quad.op, quad.a) == (WordOp::Assign, Atom::Number(0))
            && quad.site.span.is_empty()
            && let Some(variable) = quad.result.variable()
        {
            if let Home::Frame | Home::Temporary = self.code.program.variables[variable].home {
                self.code.set(quad.result, quad.a);
            }
            body = rest;
        }
        body
    }

    /// `callee` is the function of the call that this quadruple belongs to, if it belongs to one.
    fn quad(&mut self, quad: &WordQuad, callee: usize) {
        let WordQuad { a, b, result, .. } = *quad;
        match quad.op {
            WordOp::Wrap(ty) => self.wrap(a, ty, result),
            WordOp::Address => {
                let position = self.position(a, b);
                self.code.set(result, position);
            }
            WordOp::Load(offset) => {
                let depth = self.depth_of_access(a, b, offset);
                self.code.push(WordOp::Load(0), Atom::None, depth, result);
            }
            WordOp::Store(offset) => {
                let depth = self.depth_of_access(result, b, offset);
                self.code.push(WordOp::Store(0), a, depth, Atom::None);
            }
            WordOp::Copy(words) => self.copy(a, b, words as i32),
            WordOp::Clear(words) => self.clear(a, words as i32),
            WordOp::Grow => self.grow_heap(a),
            WordOp::Argument(number) => {
                let parameter = self.mailboxes[callee].arguments[number as usize];
                self.code.set(parameter, a);
            }
            WordOp::Result(number) => {
                let word = self.mailboxes[callee].results[number as usize];
                self.code.set(result, word);
            }
            WordOp::Return(number) => {
                let word = self.mailboxes[self.code.function].results[number as usize];
                self.code.set(word, a);
            }
            WordOp::WriteText(text) => {
                for c in self.code.program.texts[text as usize].clone().chars() {
                    self.code.perform(WordOp::Write, Atom::Number(c as i32));
                }
            }
            WordOp::Label => {
                self.last_access = None;
                self.code.place(result);
            }
            op => self.code.push(op, a, b, result),
        }
    }

    /// Multiplying pushes the spare bits out of the word, and dividing brings the sign down.
    fn wrap(&mut self, word: Atom, ty: Type, result: Atom) {
        let factor = match ty {
            Type::I16 => self.code.global(WRAP),
            _ => Atom::Number(1 << (32 - ty.bits())),
        };
        let shifted = self.code.compute(WordOp::Calculate(Op::Mul), word, factor);
        self.code
            .push(WordOp::Calculate(Op::Div), shifted, factor, result);
    }

    /// Starts the program by setting `WRAP`. Only in two bytes is 256 × 256 zero.
    fn measure_word_size(&mut self) {
        let code = &mut self.code;
        let wrap = code.global(WRAP);
        self.layout.initial_values.push((wrap, 1));
        let square = code.calculate(Op::Mul, Atom::Number(256), Atom::Number(256));
        let [two_bytes] = code.labels();
        code.push(WordOp::If(Op::Eq), square, Atom::Number(0), two_bytes);
        code.set(wrap, square);
        code.place(two_bytes);
    }
}
