//! Calls of the runtime, with the common cases of strings done in line as `runtime/strings.rs` does them.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Lowering;
use crate::backend::native::tables::Helper;
use crate::quads::{Op, Quad};
use crate::runtime::services::Service;
use crate::runtime::strings::{LENGTH_BITS, LONG};

impl Lowering<'_, '_> {
    pub(super) fn service(&mut self, service: Service, quad: &Quad) {
        let (a, b) = (self.bits(quad.a), self.bits(quad.b));
        let value = match service {
            Service::CompareStrings(Op::Eq) if self.optimise => self.same_text(IntCC::Equal, a, b),
            Service::CompareStrings(Op::Ne) if self.optimise => {
                self.same_text(IntCC::NotEqual, a, b)
            }
            Service::Join if self.optimise => self.join(a, b),
            _ => {
                let bits = self.serve(service, a, b);
                self.narrowed(bits, quad.result_type())
            }
        };
        if let Some(result) = quad.written() {
            self.write(result, value);
        }
    }

    fn serve(&mut self, service: Service, a: Value, b: Value) -> Value {
        let number = self.number(self.tables.services.len() as i64);
        self.tables.services.push((service, self.origin));
        self.help(Helper::Serve, &[number, a, b])
    }

    /// Compares the two values, once a second copy of the same text has been replaced by the first.
    fn same_text(&mut self, relation: IntCC, a: Value, b: Value) -> Value {
        let both = self.builder.ins().band(a, b);
        let both_long = self.builder.ins().band_imm_s(both, LONG);
        let entry_bits = self.builder.ins().ishl_imm_u(both_long, 29);
        let difference = self.builder.ins().bxor(a, b);
        let difference = self.builder.ins().iadd_imm_s(difference, -1);
        let need_comparing =
            self.builder
                .ins()
                .icmp(IntCC::UnsignedLessThan, difference, entry_bits);
        let b = self.unless_rare(need_comparing, b, |this| {
            let same = this.serve(Service::CompareStrings(Op::Eq), a, b);
            this.builder.ins().select(same, a, b)
        });
        self.builder.ins().icmp(relation, a, b)
    }

    fn join(&mut self, a: Value, b: Value) -> Value {
        let [long, short, done] = self.three_blocks();
        let result = self.builder.append_block_param(done, self.type_of(a));
        let a_length = self.builder.ins().band_imm_s(a, LENGTH_BITS);
        let b_length = self.builder.ins().band_imm_s(b, LENGTH_BITS);
        let length = self.builder.ins().iadd(a_length, b_length);
        let is_short = self
            .builder
            .ins()
            .icmp_imm_s(IntCC::SignedLessThan, length, LONG);
        self.builder.ins().brif(is_short, short, &[], long, &[]);

        self.continue_in(long);
        let joined = self.serve(Service::Join, a, b);
        self.builder.ins().jump(done, &[joined.into()]);

        self.continue_in(short);
        let tail = self.builder.ins().isub(b, b_length);
        let shift = self.builder.ins().ishl_imm_u(a_length, 3);
        let tail = self.builder.ins().ushr(tail, shift);
        let joined = self.builder.ins().bor(a, tail);
        let joined = self.builder.ins().iadd(joined, b_length);
        self.builder.ins().jump(done, &[joined.into()]);

        self.continue_in(done);
        result
    }
}
