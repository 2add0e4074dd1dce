//! From one function's quadruples to Cranelift's IR.
//!
//! Every check is a branch to a cold block that calls [`Helper::Fail`], so nothing relies on signals.

mod arithmetic;
mod arrays;
mod calls;
mod carries;
mod checks;
mod independence;
mod pins;
mod polls;
mod selects;
mod services;
mod sweeps;
mod variables;
mod vectors;

use cranelift_codegen::ir::{self, Block, FuncRef, InstBuilder, MemFlagsData, Value, types};
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{FuncId, Module};
use rustc_hash::FxHashMap;

pub use checks::STACK_MARGIN;
pub use variables::has_too_many_variables;

use super::abi::{self, machine_type, to_bits};
use super::tables::{CodeOrigin, CodeTables, Helper};
use crate::diagnostic::Diagnostic;
use crate::passes::analysis::Interval;
use crate::passes::analysis::ranges::operand_ranges;
use crate::quads::{Function, Op, Operand, Quad, Scope, Type};
use crate::runtime::services::Service;
use carries::Carry;
use sweeps::Sweep;
use variables::Locals;

/// Builds the body of the function with this index.
pub fn function(
    mut builder: FunctionBuilder,
    module: &mut dyn Module,
    tables: &mut CodeTables,
    index: usize,
    optimise: bool,
) -> Result<(), Diagnostic> {
    let function = &tables.program.functions[index];
    let scope = tables.program.scope(function);
    let parameters = abi::begin(&mut builder);
    let ranges = operand_ranges(scope, function);
    let mut lowering = Lowering {
        locals: Locals::new(&mut builder, function, tables.product, optimise),
        labels: LabelBlock::all(&mut builder, function),
        polling_labels: if tables.polls {
            polls::labels(function, &ranges)
        } else {
            Vec::new()
        },
        pins: pins::wanted(function),
        builder,
        module,
        tables,
        function,
        scope,
        optimise,
        ranges,
        origin: CodeOrigin {
            function: index,
            quad: None,
        },
        predicate: None,
        stand_in: None,
        carry: None,
        arguments: Vec::new(),
        callees: FxHashMap::default(),
        is_open: true,
        failure: None,
    };
    lowering.prologue(&parameters);
    let sweeps = if optimise {
        Sweep::all(function)
    } else {
        FxHashMap::default()
    };
    let mut position = 0;
    while position < function.quads.len() {
        if let Some(sweep) = sweeps.get(&position)
            && lowering.is_open
        {
            lowering.vector_loop(sweep);
            lowering.carry = lowering.start_carry(sweep);
        }
        if let Some(after) = lowering.select_instead_of_jump(position) {
            position = after;
        } else {
            lowering.quad(position);
            position += 1;
        }
    }
    lowering.builder.seal_all_blocks();
    lowering.builder.finalize(lowering.module.target_config());
    lowering.failure.map_or(Ok(()), Err)
}

struct Lowering<'a, 'p> {
    builder: FunctionBuilder<'a>,
    module: &'a mut dyn Module,
    tables: &'a mut CodeTables<'p>,
    function: &'p Function,
    scope: Scope<'p>,
    optimise: bool,
    locals: Locals,
    labels: Vec<LabelBlock>,
    polling_labels: Vec<bool>,
    /// For each quadruple, whether its result must be kept out of a loop.
    pins: Vec<bool>,
    /// For each quadruple, what its operands can be.
    ranges: Vec<[Interval; 2]>,
    /// The current quadruple.
    origin: CodeOrigin,
    /// Set while that quadruple runs on both sides of a jump, and may fail only if this is true.
    predicate: Option<Value>,
    /// An operand of that quadruple, and how a failed check can work it out again.
    stand_in: Option<(Value, Value)>,
    /// What the latest loop carries from one pass to the next.
    carry: Option<Carry>,
    /// The `PARAM`s of the next call.
    arguments: Vec<Value>,
    callees: FxHashMap<FuncId, FuncRef>,
    /// Whether the current block still lacks its final jump.
    is_open: bool,
    failure: Option<Diagnostic>,
}

struct LabelBlock {
    block: Block,
    /// The quadruples still to come that place it or jump to it.
    mentions: u32,
    /// The position of the first of them all.
    first_mention: usize,
}

impl LabelBlock {
    fn all(builder: &mut FunctionBuilder, function: &Function) -> Vec<LabelBlock> {
        let mut labels = Vec::new();
        for _ in 0..function.labels {
            labels.push(LabelBlock {
                block: builder.create_block(),
                mentions: 0,
                first_mention: usize::MAX,
            });
        }
        for (position, quad) in function.quads.iter().enumerate() {
            if let Some(label) = quad.label() {
                labels[label].mentions += 1;
                labels[label].first_mention = labels[label].first_mention.min(position);
            }
        }
        labels
    }
}

impl Lowering<'_, '_> {
    fn quad(&mut self, position: usize) {
        let quad = &self.function.quads[position];
        self.origin.quad = Some(position);
        if !self.is_open && quad.op != Op::Label {
            // Nothing leads here, and Cranelift will drop it.
            let block = self.builder.create_block();
            self.continue_in(block);
        }
        match quad.op {
            _ if let Some(service) = Service::of(self.scope, quad) => self.service(service, quad),
            op if op.is_calculation() => self.calculation(quad),
            Op::Label | Op::Goto | Op::GotoF | Op::GotoT => self.jump(quad),
            Op::Load | Op::Store | Op::Ref => self.access(quad, position),
            Op::Copy | Op::Clear | Op::AllSet => self.whole_array(quad),
            Op::Ver | Op::NeedSet | Op::NeedValue | Op::Step => self.check(quad),
            Op::Param => self.argument(quad),
            Op::Gosub => self.call(quad),
            Op::Return | Op::EndProc => self.leave(quad),
            _ => {}
        }
        self.is_open = quad.op.falls_through();
    }

    /// What the current quadruple's `a` and `b` can be.
    fn operand_ranges(&self) -> [Interval; 2] {
        self.origin
            .quad
            .map_or([Interval::ANY; 2], |position| self.ranges[position])
    }

    fn jump(&mut self, quad: &Quad) {
        let Some(label) = quad.label() else { return };
        let target = self.labels[label].block;
        if let Op::GotoF | Op::GotoT = quad.op {
            let (condition, next) = (self.read(quad.a, Type::Bool), self.builder.create_block());
            let (if_true, if_false) = match quad.op {
                Op::GotoT => (target, next),
                _ => (next, target),
            };
            self.builder
                .ins()
                .brif(condition, if_true, &[], if_false, &[]);
            self.continue_in(next);
        } else if self.is_open {
            self.builder.ins().jump(target, &[]);
        }
        // Sealing a block says that all the ways into it are known, which keeps SSA construction cheap.
        self.labels[label].mentions -= 1;
        if self.labels[label].mentions == 0 {
            self.builder.seal_block(target);
        }
        if quad.op == Op::Label {
            self.builder.switch_to_block(target);
            if self.polling_labels.get(label) == Some(&true) {
                self.poll();
            }
        }
    }

    fn three_blocks(&mut self) -> [Block; 3] {
        let builder = &mut self.builder;
        [
            builder.create_block(),
            builder.create_block(),
            builder.create_block(),
        ]
    }

    /// Moves to a block that no later jump will enter.
    fn continue_in(&mut self, block: Block) {
        self.builder.seal_block(block);
        self.builder.switch_to_block(block);
        self.is_open = true;
    }

    /// The same for a block that seldom runs, which is laid out after the rest.
    fn continue_in_cold(&mut self, block: Block) {
        self.builder.set_cold_block(block);
        self.continue_in(block);
    }

    /// Gives `usual`, unless `is_rare` is true: then what `rarely` emits, out of the way.
    fn unless_rare(
        &mut self,
        is_rare: Value,
        usual: Value,
        rarely: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let (rare, done) = (self.builder.create_block(), self.builder.create_block());
        let result = self.builder.append_block_param(done, self.type_of(usual));
        self.builder
            .ins()
            .brif(is_rare, rare, &[], done, &[usual.into()]);
        self.continue_in_cold(rare);
        let value = rarely(self);
        self.builder.ins().jump(done, &[value.into()]);
        self.continue_in(done);
        result
    }

    /// Calls a helper. One that has no result gives zero.
    fn help(&mut self, helper: Helper, arguments: &[Value]) -> Value {
        match self.tables.helper(self.module, helper) {
            Ok(id) => {
                let callee = self.callee(id);
                let call = self.builder.ins().call(callee, arguments);
                if let Some(&result) = self.builder.inst_results(call).first() {
                    return result;
                }
            }
            Err(error) => self.failure = Some(error),
        }
        self.number(0)
    }

    fn callee(&mut self, id: FuncId) -> FuncRef {
        let declare = || self.module.declare_func_in_func(id, self.builder.func);
        *self.callees.entry(id).or_insert_with(declare)
    }

    fn number(&mut self, value: i64) -> Value {
        self.builder.ins().iconst(types::I64, value)
    }

    fn type_of(&self, value: Value) -> ir::Type {
        self.builder.func.dfg.value_type(value)
    }

    /// Any scalar operand as 64 bits. A blank one is zero.
    fn bits(&mut self, operand: Operand) -> Value {
        if !operand.is_variable() {
            return self.number(self.tables.runtime.constant(operand));
        }
        let value = self.read(operand, self.scope.type_of(operand));
        to_bits(&mut self.builder, value)
    }

    /// The value of type `ty` that 64 bits stand for.
    fn narrowed(&mut self, bits: Value, ty: Type) -> Value {
        match machine_type(ty) {
            types::I64 => bits,
            types::F64 => self
                .builder
                .ins()
                .bitcast(types::F64, MemFlagsData::new(), bits),
            narrow => self.builder.ins().ireduce(narrow, bits),
        }
    }
}
