//! Rewrites word code into the operations that Moon has instructions for.
//!
//! Copying or clearing a few words is spelt out. For more, it is a call of a routine made here.

use super::WORD;
use crate::backend::words::{
    Atom, Home, Wish, WordFunction, WordOp, WordProgram, WordQuad, call_graph,
};
use crate::machines::moon::WORD_BYTES;
use crate::quads::{MAIN, Op, Site};

/// Up to this many words are copied or cleared one by one, which is about as short as a call.
const MOST_SPELT_OUT: u32 = 4;

/// Afterwards there is no `Copy` or `Clear`, and each function clears its own arrays.
pub fn expand(program: &mut WordProgram) {
    let reads = count_reads(program);
    let called = call_graph::callees_first(&program.call_graph());
    let mut expander = Expander {
        copy_words: program.functions.len(),
        clear_words: program.functions.len() + 1,
        program,
        quads: Vec::new(),
        site: Site::default(),
    };
    for function in called {
        expander.function(function, &reads);
    }
    expander.add_copy_words();
    expander.add_clear_words();
}

fn count_reads(program: &WordProgram) -> Vec<u32> {
    let mut reads = vec![0; program.variables.len()];
    for quad in program.functions.iter().flat_map(|it| &it.quads) {
        for variable in quad.reads(&program.failures) {
            reads[variable] += 1;
        }
    }
    reads
}

struct Expander<'a> {
    program: &'a mut WordProgram,
    /// The numbers that the two routines will have.
    copy_words: usize,
    clear_words: usize,
    /// The new body of the current function.
    quads: Vec<WordQuad>,
    site: Site,
}

impl Expander<'_> {
    fn function(&mut self, function: usize, reads: &[u32]) {
        self.site = Site::default();
        for index in 0..self.program.arrays.len() {
            let array = &self.program.arrays[index];
            // Those of the main program lie in memory that starts as zero.
            if array.owner == function && function != MAIN {
                let words = u32::try_from(array.words).unwrap_or(u32::MAX);
                self.clear(Atom::Array(index as u32), words);
            }
        }
        for quad in std::mem::take(&mut self.program.functions[function].quads) {
            self.site = quad.site;
            match quad.op {
                WordOp::Copy(words) => self.copy(quad.a, quad.b, words),
                WordOp::Clear(words) => self.clear(quad.a, words),
                WordOp::Assign => self.assign(quad, reads),
                _ => self.quads.push(quad),
            }
        }
        self.program.functions[function].quads = std::mem::take(&mut self.quads);
    }

    /// `T := a + b;  x := T` becomes `x := a + b`, if nothing else reads T.
    fn assign(&mut self, copy: WordQuad, reads: &[u32]) {
        if let Some(variable) = copy.a.variable()
            && self.program.variables[variable].home == Home::Temporary
            && reads[variable] == 1
            && let Some(last) = self.quads.last_mut()
            && last.result == copy.a
        {
            last.result = copy.result;
        } else {
            self.quads.push(copy);
        }
    }

    fn copy(&mut self, from: Atom, into: Atom, words: u32) {
        if words > MOST_SPELT_OUT {
            let arguments = [self.address(from), self.address(into), byte_count(words)];
            return self.call(self.copy_words, &arguments);
        }
        // The two may overlap, so every word is read before any is written.
        let mut values = Vec::new();
        for offset in offsets(words) {
            let (array, pointer) = array_or_pointer(from);
            let value = self.temporary();
            self.push(WordOp::Load(offset), array, pointer, value);
            values.push(value);
        }
        for (offset, value) in offsets(words).zip(values) {
            let (array, pointer) = array_or_pointer(into);
            self.push(WordOp::Store(offset), value, pointer, array);
        }
    }

    fn clear(&mut self, start: Atom, words: u32) {
        if words > MOST_SPELT_OUT {
            let arguments = [self.address(start), byte_count(words)];
            return self.call(self.clear_words, &arguments);
        }
        let (array, pointer) = array_or_pointer(start);
        for offset in offsets(words) {
            self.push(WordOp::Store(offset), Atom::Number(0), pointer, array);
        }
    }

    /// ```text
    /// copyWords(from, into, bytes):
    ///     step := 4;  if from < into, start at the far ends with step := -4
    ///     repeat  M[into] := M[from];  from += step;  into += step;  bytes -= 4  until bytes = 0
    /// ```
    fn add_copy_words(&mut self) {
        self.site = Site::default();
        let [from, into, bytes, step] = ["from", "into", "bytes", "step"].map(|it| self.named(it));
        let (again, word) = (Atom::Label(0), Atom::Number(WORD_BYTES));
        self.push(WordOp::Assign, word, Atom::None, step);
        self.push(WordOp::If(Op::Ge), from, into, again);
        self.push(WordOp::Assign, Atom::Number(-WORD_BYTES), Atom::None, step);
        for pointer in [from, into] {
            self.update(pointer, Op::Add, bytes);
            self.update(pointer, Op::Sub, word);
        }
        self.push(WordOp::Label, Atom::None, Atom::None, again);
        let value = self.temporary();
        self.push(WordOp::Load(0), Atom::None, from, value);
        self.push(WordOp::Store(0), value, into, Atom::None);
        self.update(from, Op::Add, step);
        self.update(into, Op::Add, step);
        self.update(bytes, Op::Sub, word);
        self.push(WordOp::If(Op::Ne), bytes, Atom::Number(0), again);
        self.finish_routine("copyWords", vec![from, into, bytes]);
    }

    /// `clearWords(start, bytes):  repeat  M[start] := 0;  start += 4;  bytes -= 4  until bytes = 0`
    fn add_clear_words(&mut self) {
        let [start, bytes] = ["start", "bytes"].map(|it| self.named(it));
        let (again, word) = (Atom::Label(0), Atom::Number(WORD_BYTES));
        self.push(WordOp::Label, Atom::None, Atom::None, again);
        self.push(WordOp::Store(0), Atom::Number(0), start, Atom::None);
        self.update(start, Op::Add, word);
        self.update(bytes, Op::Sub, word);
        self.push(WordOp::If(Op::Ne), bytes, Atom::Number(0), again);
        self.finish_routine("clearWords", vec![start, bytes]);
    }

    fn finish_routine(&mut self, name: &str, parameters: Vec<Atom>) {
        self.program.functions.push(WordFunction {
            name: name.to_owned(),
            parameters,
            quads: std::mem::take(&mut self.quads),
            labels: 1,
            is_routine: true,
            ..WordFunction::default()
        });
    }

    /// The address of an array, or a variable that already holds one.
    fn address(&mut self, start: Atom) -> Atom {
        if start.variable().is_some() {
            return start;
        }
        let address = self.temporary();
        self.push(WordOp::Address, start, Atom::Number(0), address);
        address
    }

    fn call(&mut self, routine: usize, arguments: &[Atom]) {
        for (number, &argument) in (0..).zip(arguments) {
            self.push(WordOp::Argument(number), argument, Atom::None, Atom::None);
        }
        self.push(
            WordOp::Call(routine as u32),
            Atom::None,
            Atom::None,
            Atom::None,
        );
    }

    fn update(&mut self, variable: Atom, op: Op, by: Atom) {
        self.push(WordOp::Calculate(op), variable, by, variable);
    }

    fn named(&mut self, name: &str) -> Atom {
        self.program
            .add_variable(Wish::Made(name.into(), ""), Home::Static)
    }

    fn temporary(&mut self) -> Atom {
        self.program
            .add_variable(Wish::Numbered('T'), Home::Temporary)
    }

    fn push(&mut self, op: WordOp, a: Atom, b: Atom, result: Atom) {
        let site = self.site;
        self.quads.push(WordQuad {
            op,
            a,
            b,
            result,
            site,
        });
    }
}

/// The two operands by which a `Load` or a `Store` reaches the start of some words.
fn array_or_pointer(start: Atom) -> (Atom, Atom) {
    match start {
        Atom::Array(_) => (start, Atom::Number(0)),
        _ => (Atom::None, start),
    }
}

fn offsets(words: u32) -> impl Iterator<Item = i32> {
    (0..words as i32).map(|word| word * WORD_BYTES)
}

/// An array whose size does not fit a word is refused for its size before anything runs.
fn byte_count(words: u32) -> Atom {
    Atom::Number(i32::try_from(i64::from(words) * WORD).unwrap_or(i32::MAX))
}
