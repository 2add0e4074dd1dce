//! The VM's instructions, one line each.
//!
//! `m` is the machine and `i` the instruction. A `K` instruction takes a constant where its plain
//! form takes a register.
//! A `paired` instruction and a `paired` or `last` one after it get a handler that runs both. Those
//! handlers are most of the VM's size and of its time to build, so the rarer instructions are `single`.
//! Where the second reads the first's result, [`chained`] may have a better handler still.

use super::cpu::{Execute, Flow, Handler, Interruption, VmCpu, VmInstruction, single};
use super::division::{divide, divide_by_power_of_2, modulo_of};
use crate::quads::Op;
use crate::runtime::arithmetic::{float, from_float, modulo, remainder, to_float, truncate};
use crate::runtime::strings::{join_short, need_comparing};

macro_rules! instructions {
    (
        |$m:ident, $i:ident|
        paired { $($hot:ident => $hot_body:expr,)* }
        last { $($last:ident => $last_body:expr,)* }
        single { $($cold:ident => $cold_body:expr,)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum VmOp { $($hot,)* $($last,)* $($cold,)* }

        $(instructions!(@define $hot |$m, $i| $hot_body);)*
        $(instructions!(@define $last |$m, $i| $last_body);)*
        $(instructions!(@define $cold |$m, $i| $cold_body);)*

        #[inline(always)]
        fn alone(opcode: VmOp) -> Handler {
            match opcode {
                $(VmOp::$hot => single::<$hot>,)*
                $(VmOp::$last => single::<$last>,)*
                $(VmOp::$cold => single::<$cold>,)*
            }
        }

        #[cfg(tail_calls)]
        pub fn handler(opcode: VmOp, next: VmOp) -> Handler {
            fn before<A: Execute>(next: VmOp) -> Handler {
                match next {
                    $(VmOp::$hot => super::cpu::pair::<A, $hot>,)*
                    $(VmOp::$last => super::cpu::pair::<A, $last>,)*
                    _ => single::<A>,
                }
            }
            match opcode { $(VmOp::$hot => before::<$hot>(next),)* _ => alone(opcode) }
        }

        #[cfg(not(tail_calls))]
        pub fn handler(opcode: VmOp, _next: VmOp) -> Handler {
            alone(opcode)
        }
    };
    (@define $name:ident |$m:ident, $i:ident| $body:expr) => {
        struct $name;

        impl Execute for $name {
            #[inline(always)]
            #[allow(unused_variables)]
            fn execute($m: &mut VmCpu, $i: &VmInstruction) -> Flow {
                $body
            }
        }
    };
}

#[rustfmt::skip]
instructions! { |m, i|
    paired {
        Move          => m.set(i.a, m.get(i.b)),
        Const         => m.set(i.a, i.c()),
        GetGlobal     => m.set(i.a, m.get_global(i.b)),
        SetGlobal     => m.set_global(i.a, m.get(i.b)),

        Add           => m.set(i.a, m.get(i.b).wrapping_add(m.get(i.low))),
        AddK          => m.set(i.a, m.get(i.b).wrapping_add(i.c())),
        Sub           => m.set(i.a, m.get(i.b).wrapping_sub(m.get(i.low))),
        Mul           => m.set(i.a, m.get(i.b).wrapping_mul(m.get(i.low))),
        MulK          => m.set(i.a, m.get(i.b).wrapping_mul(i.c())),
        Add32         => m.set(i.a, wrap_32(m.get(i.b).wrapping_add(m.get(i.low)))),
        Add32K        => m.set(i.a, wrap_32(m.get(i.b).wrapping_add(i.c()))),
        Sub32         => m.set(i.a, wrap_32(m.get(i.b).wrapping_sub(m.get(i.low)))),
        Mul32         => m.set(i.a, wrap_32(m.get(i.b).wrapping_mul(m.get(i.low)))),
        AddChecked    => m.try_set(i.a, m.get(i.b).checked_add(m.get(i.low))),
        AddCheckedK   => m.try_set(i.a, m.get(i.b).checked_add(i.c())),
        SubChecked    => m.try_set(i.a, m.get(i.b).checked_sub(m.get(i.low))),
        MulChecked    => m.try_set(i.a, m.get(i.b).checked_mul(m.get(i.low))),
        MulCheckedK   => m.try_set(i.a, m.get(i.b).checked_mul(i.c())),
        DivChecked    => m.try_set(i.a, m.get(i.b).checked_div(m.get(i.low))),
        Mod           => m.try_set(i.a, modulo(m.get(i.b), m.get(i.low))),
        // The next four take a positive constant, which cannot fail. `d` is its `reciprocal`.
        DivK          => m.set(i.a, divide(m.get(i.b), i.c(), i.d)),
        ModK          => m.set(i.a, modulo_of(m.get(i.b), i.c(), i.d)),
        DivPowerOf2   => m.set(i.a, divide_by_power_of_2(m.get(i.b), i.low)),
        AndK          => m.set(i.a, m.get(i.b) & i.c()),

        FloatAdd      => m.set_float(i.a, float(Op::Add, m.float(i.b), m.float(i.low))),
        FloatAddK     => m.set_float(i.a, float(Op::Add, m.float(i.b), to_float(i.c()))),
        FloatSub      => m.set_float(i.a, float(Op::Sub, m.float(i.b), m.float(i.low))),
        FloatMul      => m.set_float(i.a, float(Op::Mul, m.float(i.b), m.float(i.low))),
        FloatMulK     => m.set_float(i.a, float(Op::Mul, m.float(i.b), to_float(i.c()))),
        FloatDiv      => m.set_float(i.a, float(Op::Div, m.float(i.b), m.float(i.low))),

        JumpLt        => m.jump_if(m.get(i.a) < m.get(i.low), i.d),
        JumpLe        => m.jump_if(m.get(i.a) <= m.get(i.low), i.d),
        JumpEq        => m.jump_if(m.get(i.a) == m.get(i.low), i.d),
        JumpNe        => m.jump_if(m.get(i.a) != m.get(i.low), i.d),
        JumpLtK       => m.jump_if(m.get(i.a) < i.c(), i.d),
        JumpGtK       => m.jump_if(m.get(i.a) > i.c(), i.d),
        JumpEqK       => m.jump_if(m.get(i.a) == i.c(), i.d),
        JumpNeK       => m.jump_if(m.get(i.a) != i.c(), i.d),
        // `high` is the outcome on which to jump: with NaNs, a float comparison has no opposite.
        JumpFloatLt   => m.jump_if(u32::from(m.float(i.a) < m.float(i.low)) == i.high, i.d),
        JumpFloatLe   => m.jump_if(u32::from(m.float(i.a) <= m.float(i.low)) == i.high, i.d),

        // `low` is an array's address, or the register that holds it; `high` is its size.
        Ver           => require((m.get(i.a) as u64) < i.c() as u64),
        Load          => m.try_set(i.a, m.load::<false>(m.get(i.low), i.high, m.get(i.b))),
        LoadFlaggedK  => m.try_set(i.a, m.load::<true>(i.low.into(), i.high, m.get(i.b))),
        Store         => m.store::<false>(m.get(i.low), i.high, m.get(i.b), m.get(i.a)),
        StoreFlaggedK => m.store::<true>(i.low.into(), i.high, m.get(i.b), m.get(i.a)),
        LoadBool      => m.try_set(i.a, m.load_bool(m.get(i.low), i.high, m.get(i.b))),
        StoreBool     => m.store_bool(m.get(i.low), i.high, m.get(i.b), m.get(i.a)),
        // These check no index. The address is one register or two, plus a constant.
        LoadAt        => m.set(i.a, m.load_at(m.address(i))),
        LoadAtSum     => m.set(i.a, m.load_at(m.sum_address(i))),
        LoadIntAt     => m.set(i.a, wrap_32(m.load_at(m.address(i)))),
        LoadIntAtSum  => m.set(i.a, wrap_32(m.load_at(m.sum_address(i)))),
        StoreAt       => m.store_at(m.address(i), m.get(i.a)),
        StoreAtSum    => m.store_at(m.sum_address(i), m.get(i.a)),
        // The same sum plus `d` is the address of the element's flag.
        LoadFlagAtSum => m.load_flagged_at_sum(i),
        StoreFlagAtSum => m.store_flagged_at_sum(i),
    }
    last {
        Jump          => m.jump(i.d),
        // These end a counting loop. They add the number `b` to `a`, and compare that with `low` or `c`.
        CountLt       => { let counter = m.count(i); m.jump_if(counter < m.get(i.low), i.d) },
        CountLe       => { let counter = m.count(i); m.jump_if(counter <= m.get(i.low), i.d) },
        CountGt       => { let counter = m.count(i); m.jump_if(counter > m.get(i.low), i.d) },
        CountGe       => { let counter = m.count(i); m.jump_if(counter >= m.get(i.low), i.d) },
        CountLtK      => { let counter = m.count(i); m.jump_if(counter < i.c(), i.d) },
        CountGtK      => { let counter = m.count(i); m.jump_if(counter > i.c(), i.d) },
        JumpSameText  => m.jump_on_same_text(i),
        Call          => m.call(i),
        Return        => m.leave(m.get(i.a)),
        Wrap          => m.set(i.a, m.get(i.b) << i.low >> i.low),
        LoadFlagged   => m.try_set(i.a, m.load::<true>(m.get(i.low), i.high, m.get(i.b))),
        StoreFlagged  => m.store::<true>(m.get(i.low), i.high, m.get(i.b), m.get(i.a)),
    }
    single {
        Div           => m.try_set(i.a, (m.get(i.low) != 0).then(|| m.get(i.b).wrapping_div(m.get(i.low)))),
        Rem           => m.try_set(i.a, remainder(m.get(i.b), m.get(i.low))),
        And           => m.set(i.a, m.get(i.b) & m.get(i.low)),
        Or            => m.set(i.a, m.get(i.b) | m.get(i.low)),
        // Like `Wrap`, but a value that would change is an error.
        Narrow        => m.try_set(i.a, Some(m.get(i.b)).filter(|value| value << i.low >> i.low == *value)),
        // `high` is the outcome that gives true.
        Less          => m.set_if(i, m.get(i.b) < m.get(i.low)),
        Equal         => m.set_if(i, m.get(i.b) == m.get(i.low)),
        FloatLess     => m.set_if(i, m.float(i.b) < m.float(i.low)),
        FloatAtMost   => m.set_if(i, m.float(i.b) <= m.float(i.low)),
        FloatEqual    => m.set_if(i, m.float(i.b) == m.float(i.low)),
        FloatNeg      => m.set_float(i.a, float(Op::Neg, m.float(i.b), 0.0)),
        FloatMod      => m.set_float(i.a, float(Op::Mod, m.float(i.b), m.float(i.low))),
        IntToFloat    => m.set(i.a, from_float(m.get(i.b) as f64)),
        FloatToInt    => m.try_set(i.a, truncate(m.float(i.b))),

        VerBetween    => require((m.get(i.b)..i.c()).contains(&m.get(i.a))),
        Require       => require(m.get(i.a) != 0),
        LoadK         => m.try_set(i.a, m.load::<false>(i.low.into(), i.high, m.get(i.b))),
        StoreK        => m.store::<false>(i.low.into(), i.high, m.get(i.b), m.get(i.a)),
        Address       => m.set(i.a, m.address_of(i.b)),
        Copy          => m.copy(m.get(i.b), m.get(i.a), i.c() as usize),
        Clear         => m.clear(m.get(i.a) + i64::from(i.b), i.c() as usize),
        AllSet        => { let all = m.all_set(m.get(i.b), i.c() as usize); m.set(i.a, all.into()) },

        JumpSameBytes => { let same = m.same_bytes(m.get(i.a), m.get(i.low)); m.jump_if(u32::from(same) == i.high, i.d) },
        Serve         => m.serve(i),
        Join          => match join_short(m.get(i.b), m.get(i.low)) { Some(text) => m.set(i.a, text), None => Flow::HandOver(alone(VmOp::Serve)) },
        Step          => m.step(),
        Pause         => m.pause(Interruption::BetweenQuads),
        Halt          => Flow::Stop(Interruption::Halt),
    }
}

/// The handler for two instructions of which the second reads the first's result, if they have one.
#[cfg(tail_calls)]
pub fn chained(first: VmOp, result: u32, second: VmOp, fields: &VmInstruction) -> Option<Handler> {
    macro_rules! into_field {
        ($field:literal: $second:ident in $($op:ident)*) => {
            match $second { $(VmOp::$op => Some(super::cpu::chain::<A, $op, $field> as Handler),)* _ => None }
        };
    }
    fn after<A: Execute>(result: u32, second: VmOp, fields: &VmInstruction) -> Option<Handler> {
        let into_a = into_field!('a': second in
            JumpLt JumpLe JumpEq JumpNe JumpLtK JumpGtK JumpEqK JumpNeK JumpFloatLt JumpSameText
            StoreAt StoreAtSum StoreFlaggedK StoreFlagAtSum);
        let into_b = into_field!('b': second in
            Add AddK Sub Add32 Add32K Mul32 AddChecked AddCheckedK SubChecked MulChecked DivK ModK
            FloatAdd FloatSub FloatMul FloatMulK FloatDiv LoadAt Load LoadFlaggedK);
        let into_low = into_field!('l': second in
            Add Add32 Sub32 AddChecked SubChecked MulChecked FloatAdd FloatSub FloatMul
            JumpLt JumpLe JumpEq JumpNe);
        into_b
            .filter(|_| fields.b == result)
            .or(into_low.filter(|_| fields.low == result))
            .or(into_a.filter(|_| fields.a == result))
    }
    macro_rules! after_any_of {
        ($($op:ident)*) => {
            match first { $(VmOp::$op => after::<$op>(result, second, fields),)* _ => None }
        };
    }
    after_any_of!(
        Add AddK Sub Mul MulK Add32 Add32K Sub32 Mul32 AddChecked AddCheckedK SubChecked MulChecked
        MulCheckedK DivK ModK AndK FloatAdd FloatSub FloatMul FloatMulK
        Load LoadFlaggedK LoadAt LoadAtSum LoadIntAt LoadFlagAtSum LoadBool)
}

#[cfg(not(tail_calls))]
pub fn chained(_: VmOp, _: u32, _: VmOp, _: &VmInstruction) -> Option<Handler> {
    None
}

impl VmCpu<'_> {
    #[inline(always)]
    fn float(&self, register: u32) -> f64 {
        to_float(self.get(register))
    }

    #[inline(always)]
    fn address(&self, instruction: &VmInstruction) -> i64 {
        self.get(instruction.b).wrapping_add(instruction.offset())
    }

    #[inline(always)]
    fn sum_address(&self, instruction: &VmInstruction) -> i64 {
        self.address(instruction)
            .wrapping_add(self.get(instruction.low))
    }

    #[inline(always)]
    fn load_flagged_at_sum(&mut self, instruction: &VmInstruction) -> Flow {
        let address = self.sum_address(instruction);
        if !self.is_flagged_at(address.wrapping_add(instruction.d)) {
            return Flow::Stop(Interruption::Fault);
        }
        self.set(instruction.a, self.load_at(address))
    }

    #[inline(always)]
    fn store_flagged_at_sum(&mut self, instruction: &VmInstruction) -> Flow {
        let address = self.sum_address(instruction);
        let flag = address.wrapping_add(instruction.d);
        self.store_at(address, self.get(instruction.a));
        self.flag_at(flag)
    }

    /// Steps a counter, and gives its new value.
    #[inline(always)]
    fn count(&mut self, instruction: &VmInstruction) -> i64 {
        let counter = self
            .get(instruction.a)
            .wrapping_add((instruction.b as i32).into());
        self.set(instruction.a, counter);
        counter
    }

    #[inline(always)]
    fn jump_on_same_text(&mut self, instruction: &VmInstruction) -> Flow {
        let (left, right) = (self.get(instruction.a), self.get(instruction.low));
        if need_comparing(left, right) {
            return Flow::HandOver(alone(VmOp::JumpSameBytes));
        }
        self.jump_if(u32::from(left == right) == instruction.high, instruction.d)
    }

    #[inline(always)]
    fn set_if(&mut self, instruction: &VmInstruction, outcome: bool) -> Flow {
        self.set(
            instruction.a,
            (u32::from(outcome) == instruction.high).into(),
        )
    }

    #[inline(always)]
    fn try_set(&mut self, register: u32, value: Option<i64>) -> Flow {
        value.map_or(Flow::Stop(Interruption::Fault), |value| {
            self.set(register, value)
        })
    }

    #[inline(always)]
    fn set_float(&mut self, register: u32, value: Option<f64>) -> Flow {
        self.try_set(register, value.map(from_float))
    }
}

#[inline(always)]
fn require(holds: bool) -> Flow {
    if holds {
        Flow::Next
    } else {
        Flow::Stop(Interruption::Fault)
    }
}

#[inline(always)]
fn wrap_32(value: i64) -> i64 {
    (value as i32).into()
}
