//! From one function's quadruples to Cranelift's IR.
//!
//! Every check is a branch to a cold block that calls [`Helper::Fail`], so nothing relies on signals.

mod arithmetic;
mod arrays;
mod calls;
mod checks;
mod variables;

use cranelift_codegen::ir::{self, Block, FuncRef, InstBuilder, MemFlagsData, Value, types};
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{FuncId, Linkage, Module};
use rustc_hash::FxHashMap;

pub use calls::{from_c, parameter_types, result_type};
pub use checks::STACK_MARGIN;

use super::compiler::{Helper, Origin, Outcome, Unit, machine_type};
use super::refusal;
use crate::passes::analysis::Interval;
use crate::passes::analysis::ranges::operand_ranges;
use crate::quads::{Function, Op, Operand, Quad, Scope, Type};
use crate::runtime::services::Request;
use variables::Frame;

pub fn function(
    mut builder: FunctionBuilder,
    module: &mut dyn Module,
    unit: &mut Unit,
    index: usize,
    optimise: bool,
) -> Outcome {
    let function = &unit.program.functions[index];
    let scope = unit.program.scope(function);
    let parameters = begin(&mut builder);
    let frame = Frame::new(&mut builder, function, unit.target, optimise);
    let labels = Label::all(&mut builder, function);
    let mut lowering = Lowering {
        builder,
        module,
        unit,
        function,
        scope,
        frame,
        labels,
        origin: Origin {
            function: index,
            quad: None,
        },
        ranges: [Interval::ANY; 2],
        arguments: Vec::new(),
        callees: FxHashMap::default(),
        is_open: true,
        failure: None,
    };
    lowering.prologue(&parameters);
    for (position, (quad, ranges)) in function
        .quads
        .iter()
        .zip(operand_ranges(scope, function))
        .enumerate()
    {
        (lowering.origin.quad, lowering.ranges) = (Some(position), ranges);
        lowering.quad(quad);
    }
    lowering.builder.seal_all_blocks();
    lowering.builder.finalize(lowering.module.target_config());
    lowering.failure.map_or(Ok(()), Err)
}

/// Opens a function's first block, and gives its parameters.
pub fn begin(builder: &mut FunctionBuilder) -> Vec<Value> {
    let entry = builder.create_block();
    builder.append_block_params_for_function_params(entry);
    builder.switch_to_block(entry);
    builder.seal_block(entry);
    builder.block_params(entry).to_vec()
}

/// A value as the 64 bits that the runtime and C are given.
pub fn to_bits(builder: &mut FunctionBuilder, value: Value) -> Value {
    match builder.func.dfg.value_type(value) {
        types::I64 => value,
        types::F64 => builder
            .ins()
            .bitcast(types::I64, MemFlagsData::new(), value),
        _ => builder.ins().sextend(types::I64, value),
    }
}

struct Lowering<'a, 'p> {
    builder: FunctionBuilder<'a>,
    module: &'a mut dyn Module,
    unit: &'a mut Unit<'p>,
    function: &'p Function,
    scope: Scope<'p>,
    frame: Frame,
    labels: Vec<Label>,
    /// The current quadruple, and what its operands can be.
    origin: Origin,
    ranges: [Interval; 2],
    /// The `PARAM`s of the next call.
    arguments: Vec<Value>,
    callees: FxHashMap<FuncId, FuncRef>,
    /// Whether the current block still lacks its final jump.
    is_open: bool,
    failure: Option<crate::Diagnostic>,
}

struct Label {
    block: Block,
    /// The quadruples still to come that place it or jump to it.
    mentions: u32,
}

impl Label {
    fn all(builder: &mut FunctionBuilder, function: &Function) -> Vec<Label> {
        let mut labels: Vec<_> = (0..function.labels)
            .map(|_| Label {
                block: builder.create_block(),
                mentions: 0,
            })
            .collect();
        function
            .quads
            .iter()
            .filter_map(Quad::label)
            .for_each(|label| labels[label].mentions += 1);
        labels
    }
}

impl Lowering<'_, '_> {
    fn quad(&mut self, quad: &Quad) {
        if !self.is_open && quad.op != Op::Label {
            // Nothing leads here, and Cranelift will drop it.
            let block = self.builder.create_block();
            self.continue_in(block);
        }
        match (self.unit.strings.request(self.scope, quad), quad.op) {
            (Some(request), _) => self.serve(request),
            (_, op) if op.is_calculation() => self.calculation(quad),
            (_, Op::Label | Op::Goto | Op::GotoF | Op::GotoT) => self.jump(quad),
            (_, Op::Load | Op::Store | Op::Ref | Op::Copy | Op::Clear) => self.array_quad(quad),
            (_, Op::Ver | Op::NeedSet | Op::NeedValue | Op::Step) => self.check(quad),
            (_, Op::Param) => self.argument(quad),
            (_, Op::Gosub) => self.call(quad),
            (_, Op::Return | Op::EndProc) => self.leave(quad),
            _ => {}
        }
        self.is_open = quad.op.falls_through();
    }

    fn jump(&mut self, quad: &Quad) {
        let Some(label) = quad.label() else { return };
        let target = self.labels[label].block;
        if let Op::GotoF | Op::GotoT = quad.op {
            let (condition, next) = (self.read(quad.a, Type::Bool), self.builder.create_block());
            let (if_true, if_false) = if quad.op == Op::GotoT {
                (target, next)
            } else {
                (next, target)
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
        }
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

    fn serve(
        &mut self,
        Request {
            service,
            input,
            output,
        }: Request,
    ) {
        let (number, input) = (
            self.number(self.unit.services.len() as i64),
            self.bits(input),
        );
        self.unit.services.push((service, self.origin));
        let bits = self.help(Helper::Serve, &[number, input]);
        if output != Operand::None {
            let value = self.narrowed(bits, self.scope.type_of(output));
            self.write(output, value);
        }
    }

    fn help(&mut self, helper: Helper, arguments: &[Value]) -> Value {
        let known = self
            .unit
            .helpers
            .iter()
            .find(|known| known.0 == helper)
            .map(|known| Ok(known.1));
        match known.unwrap_or_else(|| self.declare_helper(helper)) {
            Ok(id) => {
                let callee = self.callee(id);
                let call = self.builder.ins().call(callee, arguments);
                self.builder.inst_results(call)[0]
            }
            Err(error) => {
                self.failure = Some(error);
                self.number(0)
            }
        }
    }

    fn declare_helper(&mut self, helper: Helper) -> Outcome<FuncId> {
        let signature = helper.signature(self.module);
        let id = self
            .module
            .declare_function(&format!("qc.{helper:?}"), Linkage::Local, &signature)
            .map_err(refusal)?;
        self.unit.helpers.push((helper, id));
        Ok(id)
    }

    fn callee(&mut self, id: FuncId) -> FuncRef {
        *self
            .callees
            .entry(id)
            .or_insert_with(|| self.module.declare_func_in_func(id, self.builder.func))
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
            return self.number(operand.bits().unwrap_or_default());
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
