//! Where each variable lives, and how it is read and written.

use cranelift_codegen::ir::{
    AliasRegionData, GlobalValue, InstBuilder, MemFlagsData, StackSlot, StackSlotData,
    StackSlotKind, Value, types,
};
use cranelift_frontend::{FunctionBuilder, Variable};

use super::Lowering;
use crate::backend::native::compiler::{Target, machine_type};
use crate::backend::native::layout::{Layout, Place};
use crate::passes::analysis::Occurrences;
use crate::quads::{Function, Operand, Type};

/// SSA construction takes memory in proportion to variables times quadruples.
const MAX_SSA_WORK: usize = 4_000_000;

/// Register allocation takes time in proportion to live values times checks, so a value that waits for
/// more quadruples than this has to compete for a register.
const LONG_WAIT: u32 = 200;

/// Globals are spread over this many alias regions, so that writing one leaves the others known.
const GLOBAL_REGIONS: u32 = 8;

#[derive(Clone, Copy)]
enum Home {
    /// Whatever reads it comes after its last write on every path, so it is just that write's value.
    Latest(Option<Value>),
    /// Cranelift works out which write each read sees.
    Ssa(Variable),
    Memory,
}

/// What holds a call's arrays.
#[derive(Clone, Copy)]
pub enum Storage {
    Stack(StackSlot),
    /// Too large for the stack. The prologue fills in the address.
    Heap(Option<Value>),
}

pub struct Frame {
    homes: Vec<Home>,
    pub layout: Layout,
    pub storage: Storage,
    globals: Option<GlobalValue>,
}

impl Frame {
    pub fn new(
        builder: &mut FunctionBuilder,
        function: &Function,
        target: Target,
        optimise: bool,
    ) -> Self {
        let homes = choose_homes(
            builder,
            function,
            if optimise {
                MAX_SSA_WORK / function.quads.len()
            } else {
                0
            },
        );
        let layout = Layout::new(&function.locals, 0, |local| {
            matches!(homes[local], Home::Memory)
        });
        // An object file runs on C's stack, which is small.
        let most_on_stack = if let Target::Object(_) = target {
            16 << 10
        } else {
            1 << 20
        };
        let storage = if layout.size <= most_on_stack {
            let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, layout.size as u32, 3);
            Storage::Stack(builder.create_sized_stack_slot(slot))
        } else {
            Storage::Heap(None)
        };
        Frame {
            homes,
            layout,
            storage,
            globals: None,
        }
    }

    /// The locals that Cranelift has to be given a first value for.
    pub fn ssa_locals(&self) -> Vec<usize> {
        (0..self.homes.len())
            .filter(|&local| matches!(self.homes[local], Home::Ssa(_)))
            .collect()
    }
}

/// Of the scalars that carry a value far, or from one block to another, the `most` busiest get registers.
fn choose_homes(builder: &mut FunctionBuilder, function: &Function, most: usize) -> Vec<Home> {
    let occurrences = Occurrences::of(function);
    let mut homes = vec![Home::Latest(None); occurrences.len()];
    let mut travellers = Vec::new();
    for (local, (variable, usage)) in function.locals.iter().zip(&occurrences).enumerate() {
        let is_fixed = local < function.parameters && usage.writes == 0;
        let travels = usage.crosses_blocks || usage.last - usage.first > LONG_WAIT;
        if travels && !is_fixed && !variable.is_reference() && variable.ty != Type::Str {
            homes[local] = Home::Memory;
            travellers.extend((!variable.is_array()).then_some(local));
        }
    }
    travellers.sort_by_key(|&local| {
        std::cmp::Reverse(occurrences[local].reads + occurrences[local].writes)
    });
    for local in travellers.into_iter().take(most) {
        homes[local] = Home::Ssa(builder.declare_var(machine_type(function.locals[local].ty)));
    }
    homes
}

impl Lowering<'_, '_> {
    /// A scalar, as a value of its type `ty`; or the address that a reference holds.
    pub(super) fn read(&mut self, operand: Operand, ty: Type) -> Value {
        match operand.local().map(|local| self.frame.homes[local]) {
            Some(Home::Latest(Some(value))) => value,
            Some(Home::Ssa(variable)) => self.builder.use_var(variable),
            Some(Home::Latest(None)) => self.constant(ty, 0),
            None if operand.is_constant() => self.constant(ty, operand.bits().unwrap_or_default()),
            _ => {
                let (address, flags) = (
                    self.address(operand, |place| place.values),
                    self.flags_of(operand),
                );
                self.builder.ins().load(machine_type(ty), flags, address, 0)
            }
        }
    }

    pub(super) fn write(&mut self, operand: Operand, value: Value) {
        match operand.local().map(|local| &mut self.frame.homes[local]) {
            Some(Home::Latest(latest)) => *latest = Some(value),
            Some(Home::Ssa(variable)) => self.builder.def_var(*variable, value),
            _ => {
                let (address, flags) = (
                    self.address(operand, |place| place.values),
                    self.flags_of(operand),
                );
                self.builder.ins().store(flags, value, address, 0);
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
    pub(super) fn address(&mut self, operand: Operand, part: fn(Place) -> u64) -> Value {
        match operand {
            Operand::Global(index) => {
                self.in_globals(part(self.unit.globals.places[index as usize]))
            }
            _ => self.in_frame(
                operand
                    .local()
                    .map_or(0, |local| part(self.frame.layout.places[local])),
            ),
        }
    }

    pub(super) fn in_frame(&mut self, offset: u64) -> Value {
        match self.frame.storage {
            Storage::Stack(slot) => self
                .builder
                .ins()
                .stack_addr(types::I64, slot, offset as i32),
            Storage::Heap(base) => {
                let base = base.unwrap_or_else(|| self.number(0));
                self.builder.ins().iadd_imm_s(base, offset as i64)
            }
        }
    }

    pub(super) fn in_globals(&mut self, offset: u64) -> Value {
        match self.unit.target {
            Target::Memory(base) => self.number(base as i64 + offset as i64),
            Target::Object(data) => {
                let declare = || self.module.declare_data_in_func(data, self.builder.func);
                let symbol = *self.frame.globals.get_or_insert_with(declare);
                let base = self.builder.ins().symbol_value(types::I64, symbol);
                self.builder.ins().iadd_imm_s(base, offset as i64)
            }
        }
    }

    /// No array overlaps a scalar global, and no two of those overlap each other.
    fn flags_of(&mut self, operand: Operand) -> MemFlagsData {
        let region = operand.global().map(|global| {
            let data = AliasRegionData {
                user_id: global as u32 % GLOBAL_REGIONS,
                description: "globals".into(),
            };
            self.builder.func.dfg.alias_regions.insert(data)
        });
        MemFlagsData::trusted().with_alias_region(region)
    }
}
