//! Vectorisation: a loop whose passes are independent does several at once.
//!
//! ```text
//! do { c[i] := a[i] + b[i];  i := i + 1 } while (i < n)
//!     →    while (n - i > 4) { c[i..i+4] := a[i..i+4] + b[i..i+4];  i := i + 4 };  the loop as it was
//! ```
//!
//! Each lane does what one pass did, so the results are the same bit for bit. If a lane would fail,
//! nothing is stored, and the loop as it was goes on from there and fails in its own way. That loop
//! always makes the last pass, so every variable ends with the value that it would have had.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, Block, InstBuilder, Value, types};
use rustc_hash::FxHashMap;

use super::Lowering;
use super::arrays::ELEMENTS;
use super::independence::independent_work;
use super::sweeps::Sweep;
use crate::backend::native::abi::machine_type;
use crate::backend::native::layout::marks_itself;
use crate::quads::{Op, Operand, Quad, Type};

/// Cranelift has no wider vectors, so each value is kept in two.
const VECTOR_BYTES: u32 = 16;
type VectorPair = [Value; 2];

/// The flags of four numbers that are all set, read as one integer.
const FOUR_FLAGS: i64 = 0x0101_0101;

/// Those for which Cranelift can always use vectors.
const MACHINES: [&str; 2] = ["x64", "aarch64"];

/// One pass of the vector loop, as far as it has been built.
struct VectorPass {
    ty: Type,
    vector: ir::Type,
    /// The way out to the loop as it was.
    scalar_loop: Block,
    values: FxHashMap<Operand, VectorPair>,
}

impl VectorPass {
    fn lanes(&self) -> i64 {
        2 * i64::from(self.vector.lane_count())
    }
}

impl Lowering<'_, '_> {
    /// Comes just before a loop. Puts a vector loop in front of it, if that is possible.
    pub(super) fn vector_loop(&mut self, sweep: &Sweep) -> Option<()> {
        if !MACHINES.contains(&self.module.isa().name()) {
            return None;
        }
        let (ty, work) =
            independent_work(sweep, self.function, self.scope, &self.locals.occurrences)?;
        let vector = machine_type(ty).by(VECTOR_BYTES / machine_type(ty).bytes())?;
        let (top, scalar_loop) = (self.builder.create_block(), self.builder.create_block());
        let mut pass = VectorPass {
            ty,
            vector,
            scalar_loop,
            values: FxHashMap::default(),
        };

        let counter_type = self.scope.type_of(sweep.counter);
        let limit = self.read(sweep.test.high, counter_type);
        let counter = self.read(sweep.counter, counter_type);
        let is_below = self
            .builder
            .ins()
            .icmp(IntCC::SignedLessThan, counter, limit);
        self.builder
            .ins()
            .brif(is_below, top, &[], scalar_loop, &[]);

        self.builder.switch_to_block(top);
        let counter = self.read(sweep.counter, counter_type);
        let left = self.builder.ins().isub(limit, counter);
        let has_enough =
            self.builder
                .ins()
                .icmp_imm_s(IntCC::UnsignedGreaterThan, left, pass.lanes());
        self.leave_unless(has_enough, &pass);
        self.vector_body(&work, &mut pass);
        let next = self.builder.ins().iadd_imm_s(counter, pass.lanes());
        self.write(sweep.counter, next);
        self.builder.ins().jump(top, &[]);
        self.builder.seal_block(top);
        self.continue_in(scalar_loop);
        Some(())
    }

    /// The stores wait until nothing can fail.
    fn vector_body(&mut self, work: &[usize], pass: &mut VectorPass) {
        let mut stores = Vec::new();
        for &position in work {
            let quad = &self.function.quads[position];
            let value = match quad.op {
                Op::Store => {
                    stores.push((position, self.vector_operand(quad.a, pass)));
                    continue;
                }
                Op::Load => self.vector_load(position, pass),
                Op::Assign => self.vector_operand(quad.a, pass),
                _ => {
                    let (a, b) = (
                        self.vector_operand(quad.a, pass),
                        self.vector_operand(quad.b, pass),
                    );
                    [0, 1].map(|half| self.vector_calculation(quad, a[half], b[half], pass))
                }
            };
            pass.values.insert(quad.result, value);
        }
        for (position, value) in stores {
            self.vector_store(position, value, pass);
        }
    }

    fn leave_unless(&mut self, condition: Value, pass: &VectorPass) {
        let next = self.builder.create_block();
        self.builder
            .ins()
            .brif(condition, next, &[], pass.scalar_loop, &[]);
        self.continue_in(next);
    }

    /// What the loop does not change is the same in every lane.
    fn vector_operand(&mut self, operand: Operand, pass: &VectorPass) -> VectorPair {
        if let Some(&value) = pass.values.get(&operand) {
            return value;
        }
        let scalar = self.read(operand, pass.ty);
        [self.builder.ins().splat(pass.vector, scalar); 2]
    }

    fn vector_calculation(&mut self, quad: &Quad, a: Value, b: Value, pass: &VectorPass) -> Value {
        if quad.ty == Type::Float {
            return self.float_arithmetic(quad.op, a, b);
        }
        let result = self.wrapping(quad.op, a, b);
        if quad.checked {
            // A sum has overflowed if its sign is that of neither term. `a - b` is checked as `result + b`.
            let (term, sum) = if quad.op == Op::Add {
                (a, result)
            } else {
                (result, a)
            };
            let changes = [
                self.builder.ins().bxor(term, sum),
                self.builder.ins().bxor(b, sum),
            ];
            let both = self.builder.ins().band(changes[0], changes[1]);
            let signs = self.builder.ins().vhigh_bits(types::I32, both);
            let fits = self.builder.ins().icmp_imm_s(IntCC::Equal, signs, 0);
            self.leave_unless(fits, pass);
        }
        result
    }

    fn vector_load(&mut self, position: usize, pass: &VectorPass) -> VectorPair {
        let quad = &self.function.quads[position];
        let index = self.index(quad, position);
        if self.scope.is_unset(quad.a) && !quad.is_set {
            let (base, offset) = self.flag_of(quad.a, index);
            let flags = self.builder.ins().load(types::I32, ELEMENTS, base, offset);
            let are_set = self
                .builder
                .ins()
                .icmp_imm_s(IntCC::Equal, flags, FOUR_FLAGS);
            self.leave_unless(are_set, pass);
        }
        let (base, offset) = self.element_of(quad.a, index);
        let offsets = [offset, offset + VECTOR_BYTES as i32];
        offsets.map(|offset| self.builder.ins().load(pass.vector, ELEMENTS, base, offset))
    }

    fn vector_store(&mut self, position: usize, mut value: VectorPair, pass: &VectorPass) {
        let quad = &self.function.quads[position];
        let (array, index) = (quad.result, self.index(quad, position));
        if self.scope.get(array).is_some_and(marks_itself) {
            let one = self.constant(pass.ty, 1);
            let ones = self.builder.ins().splat(pass.vector, one);
            value = value.map(|half| self.builder.ins().iadd(half, ones));
        } else if self.scope.is_unset(array) && !quad.is_set {
            let (base, offset) = self.flag_of(array, index);
            let flags = self.builder.ins().iconst(types::I32, FOUR_FLAGS);
            self.builder.ins().store(ELEMENTS, flags, base, offset);
        }
        let (base, offset) = self.element_of(array, index);
        self.builder.ins().store(ELEMENTS, value[0], base, offset);
        self.builder
            .ins()
            .store(ELEMENTS, value[1], base, offset + VECTOR_BYTES as i32);
    }
}
