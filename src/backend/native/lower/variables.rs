//! Where each variable lives, and how it is read and written.

use cranelift_codegen::ir::{
    AliasRegionData, GlobalValue, InstBuilder, MemFlagsData, StackSlot, StackSlotData,
    StackSlotKind, Value, types,
};
use cranelift_frontend::{FunctionBuilder, Variable as SsaVariable};

use super::Lowering;
use crate::backend::native::abi::machine_type;
use crate::backend::native::layout::{DataLayout, Parts};
use crate::backend::native::tables::Product;
use crate::passes::analysis::Occurrences;
use crate::quads::{Function, Operand, Type};

/// Building SSA and allocating registers take time in proportion to the values that are live at
/// once, times the quadruples that they are live through. This is the most for one function.
const MAX_LIVE_WORK: u64 = 1_000_000;

/// A value that waits for more quadruples than this counts as travelling, even within one block.
const LONG_WAIT: u32 = 200;

/// So many parameters may wait where they arrived. Any others are kept like variables.
const MAX_HELD_PARAMETERS: usize = 32;

/// Globals are spread over this many alias regions, so that writing one leaves the others known.
const GLOBAL_REGIONS: u32 = 8;

/// The largest frames that go on the stack. An object file runs on C's, which is small.
const MAX_STACK_FRAME: u64 = 1 << 20;
const MAX_C_STACK_FRAME: u64 = 16 << 10;

/// An offset up to this goes into the instruction, with room left for an index's own.
const MAX_DISPLACEMENT: u64 = 1 << 30;

/// An address or an index as a value, and a constant that the instruction adds to it.
pub type BaseAndOffset = (Value, i32);

#[derive(Clone, Copy)]
enum LocalHome {
    /// Whatever reads it comes after its last write on every path, so it is just that write's value.
    Latest(Option<Value>),
    /// Cranelift works out which write each read sees.
    Ssa(SsaVariable),
    Memory,
}

/// What holds the locals that are in memory.
#[derive(Clone, Copy)]
pub enum FrameHome {
    Stack(StackSlot),
    /// Too large for the stack. The prologue fills in the address.
    Heap(Option<Value>),
}

pub struct Locals {
    homes: Vec<LocalHome>,
    pub occurrences: Vec<Occurrences>,
    pub layout: DataLayout,
    pub frame: FrameHome,
    globals_symbol: Option<GlobalValue>,
}

/// Whether a function keeps so many values for so long that it should not be optimised.
pub fn has_too_many_variables(function: &Function) -> bool {
    let occurrences = Occurrences::of(function);
    let mut work = 0;
    for (local, uses) in occurrences.iter().enumerate() {
        if local < function.parameters {
            work += u64::from(uses.last);
        } else if travels(function, local, uses) && !function.locals[local].is_array() {
            work += u64::from(uses.last - uses.first);
        }
    }
    work > MAX_LIVE_WORK
}

/// Whether a local carries a changing value far, or from one block to another.
fn travels(function: &Function, local: usize, uses: &Occurrences) -> bool {
    let is_fixed = local < function.parameters.min(MAX_HELD_PARAMETERS) && uses.writes == 0;
    let goes_far = uses.crosses_blocks || uses.last - uses.first > LONG_WAIT;
    goes_far && !is_fixed && !function.locals[local].is_reference()
}

impl Locals {
    /// Scalars that travel get registers if the function is optimised. Arrays are in memory.
    pub fn new(
        builder: &mut FunctionBuilder,
        function: &Function,
        product: Product,
        optimise: bool,
    ) -> Self {
        let occurrences = Occurrences::of(function);
        let mut homes = Vec::with_capacity(occurrences.len());
        for (local, variable) in function.locals.iter().enumerate() {
            homes.push(if !travels(function, local, &occurrences[local]) {
                LocalHome::Latest(None)
            } else if optimise && !variable.is_array() {
                LocalHome::Ssa(builder.declare_var(machine_type(variable.ty)))
            } else {
                LocalHome::Memory
            });
        }
        let is_in_memory = |local: usize| matches!(homes[local], LocalHome::Memory);
        let layout = DataLayout::new(&function.locals, 0, is_in_memory);
        let most_on_stack = match product {
            Product::Engine => MAX_STACK_FRAME,
            Product::ObjectFile => MAX_C_STACK_FRAME,
        };
        let frame = if layout.size <= most_on_stack {
            let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, layout.size as u32, 3);
            FrameHome::Stack(builder.create_sized_stack_slot(slot))
        } else {
            FrameHome::Heap(None)
        };
        Locals {
            homes,
            occurrences,
            layout,
            frame,
            globals_symbol: None,
        }
    }

    /// The locals that Cranelift has to be given a first value for.
    pub fn in_ssa_form(&self) -> Vec<usize> {
        let is_ssa = |&local: &usize| matches!(self.homes[local], LocalHome::Ssa(_));
        (0..self.homes.len()).filter(is_ssa).collect()
    }

    pub fn ssa_variable(&self, operand: Operand) -> Option<SsaVariable> {
        match self.homes[operand.local()?] {
            LocalHome::Ssa(variable) => Some(variable),
            _ => None,
        }
    }

    pub fn is_in_register(&self, operand: Operand) -> bool {
        operand
            .local()
            .is_some_and(|local| !matches!(self.homes[local], LocalHome::Memory))
    }
}

impl Lowering<'_, '_> {
    /// A scalar, as a value of its type `ty`; or the address that a reference holds.
    pub(super) fn read(&mut self, operand: Operand, ty: Type) -> Value {
        match operand.local().map(|local| self.locals.homes[local]) {
            Some(LocalHome::Latest(Some(value))) => value,
            Some(LocalHome::Ssa(variable)) => self.builder.use_var(variable),
            Some(LocalHome::Latest(None)) => self.constant(ty, 0),
            None if !operand.is_variable() => {
                self.constant(ty, self.tables.runtime.constant(operand))
            }
            _ => {
                let (base, offset) = self.address(operand, |parts| parts.values);
                let flags = self.flags_of(operand);
                self.builder
                    .ins()
                    .load(machine_type(ty), flags, base, offset)
            }
        }
    }

    pub(super) fn write(&mut self, operand: Operand, value: Value) {
        match operand.local().map(|local| &mut self.locals.homes[local]) {
            Some(LocalHome::Latest(latest)) => *latest = Some(value),
            Some(&mut LocalHome::Ssa(variable)) => self.builder.def_var(variable, value),
            _ => {
                let (base, offset) = self.address(operand, |parts| parts.values);
                let flags = self.flags_of(operand);
                self.builder.ins().store(flags, value, base, offset);
            }
        }
    }

    pub(super) fn constant(&mut self, ty: Type, bits: i64) -> Value {
        match ty {
            Type::Float => self.builder.ins().f64const(f64::from_bits(bits as u64)),
            _ => self.builder.ins().iconst(machine_type(ty), bits),
        }
    }

    /// The address of a part of a variable that lives in memory.
    pub(super) fn address(&mut self, operand: Operand, part: fn(Parts) -> u64) -> BaseAndOffset {
        match operand {
            Operand::Global(index) => {
                self.in_globals(part(self.tables.globals.variables[index as usize]))
            }
            Operand::Local(index) => {
                self.in_frame(part(self.locals.layout.variables[index as usize]))
            }
            _ => self.in_frame(0),
        }
    }

    pub(super) fn in_frame(&mut self, offset: u64) -> BaseAndOffset {
        let base = match self.locals.frame {
            FrameHome::Stack(slot) => self.builder.ins().stack_addr(types::I64, slot, 0),
            FrameHome::Heap(base) => base.unwrap_or_else(|| self.number(0)),
        };
        self.displaced(base, offset)
    }

    /// All the globals share one base, so that they take one register between them. It is a symbol even
    /// where its address is known, since Cranelift would load a constant again in every block.
    pub(super) fn in_globals(&mut self, offset: u64) -> BaseAndOffset {
        let data = self.tables.globals_symbol;
        let declare = || self.module.declare_data_in_func(data, self.builder.func);
        let symbol = *self.locals.globals_symbol.get_or_insert_with(declare);
        let base = self.builder.ins().symbol_value(types::I64, symbol);
        self.displaced(base, offset)
    }

    fn displaced(&mut self, base: Value, offset: u64) -> BaseAndOffset {
        if offset <= MAX_DISPLACEMENT {
            return (base, offset as i32);
        }
        (self.builder.ins().iadd_imm_s(base, offset as i64), 0)
    }

    /// An address as one value.
    pub(super) fn pointer(&mut self, (base, offset): BaseAndOffset) -> Value {
        self.builder.ins().iadd_imm_s(base, i64::from(offset))
    }

    /// No array overlaps a scalar global, and no two of those overlap each other.
    fn flags_of(&mut self, operand: Operand) -> MemFlagsData {
        let Some(global) = operand.global() else {
            return MemFlagsData::trusted();
        };
        let region = self.builder.func.dfg.alias_regions.insert(AliasRegionData {
            user_id: global as u32 % GLOBAL_REGIONS,
            description: "globals".into(),
        });
        MemFlagsData::trusted().with_alias_region(Some(region))
    }
}
