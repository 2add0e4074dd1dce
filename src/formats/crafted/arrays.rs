//! Works out which addresses are arrays, since a file says only where each one starts.
//!
//! An array runs to the next address that a quadruple names, or further if its `VER`s let an index
//! reach further. Arrays that overlap become one, so they overlap just as on the original's VM.
//!
//! ```text
//! ACUM,i,110000,(t)   OUTPUT,,,110005      110000 starts an array of five cells,
//! VER,i,0,8           before the ACUM      but of eight if this lets `i` reach 7
//! ```

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::address::{Address, SEGMENT};
use super::file::{Column, CraftedField, CraftedFile, QuadRow, RowOperator};
use crate::quads::{MAIN, Op};

/// An address, with the function whose calls have it. Globals go with the top level.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    pub function: usize,
    pub address: Address,
}

/// The cells of one array.
#[derive(Clone, Copy, PartialEq)]
pub struct CellRange {
    pub first: Cell,
    pub cells: u32,
}

#[derive(Default)]
pub struct MemoryMap {
    arrays: BTreeMap<Cell, CellRange>,
    /// The cells that are operands or results in their own right.
    named: BTreeSet<Cell>,
    read: FxHashSet<Cell>,
    /// For each cell that `ACUM` sets, the base that it adds; `None` if there are several.
    pointers: FxHashMap<Cell, Option<Cell>>,
}

impl Cell {
    pub fn new(function: usize, address: Address) -> Self {
        Cell {
            function: if address.belongs_to_a_call() {
                function
            } else {
                MAIN
            },
            address,
        }
    }
}

impl MemoryMap {
    /// `bodies` has the numbers of each function's rows.
    pub fn survey(file: &CraftedFile, bodies: &[Vec<usize>]) -> Self {
        let mut constants = FxHashMap::default();
        for constant in &file.constants {
            if let Ok(number) = constant.text.trim().parse() {
                constants.insert(constant.address, number);
            }
        }
        let mut memory = MemoryMap::default();
        // For each base of an `ACUM`, how many cells its index can reach.
        let mut reaches = BTreeMap::new();
        for (function, body) in bodies.iter().enumerate() {
            let mut greatest = Greatest {
                constants: &constants,
                known: FxHashMap::default(),
            };
            for row in body.iter().map(|&number| &file.rows[number]) {
                memory.note_uses(function, row);
                if let (
                    RowOperator::Acum,
                    [
                        index,
                        CraftedField::Direct(base),
                        CraftedField::Through(pointer),
                    ],
                ) = (row.operator, &row.fields)
                {
                    let base = Cell::new(function, *base);
                    let reach = reaches.entry(base).or_insert(0);
                    *reach = greatest.of(index).saturating_add(1).max(*reach);
                    memory.note_pointer(Cell::new(function, *pointer), base);
                }
                greatest.pass(row);
            }
        }
        memory.lay_out(file, &reaches);
        memory
    }

    /// The array that a cell is part of.
    pub fn array_at(&self, cell: Cell) -> Option<CellRange> {
        let (_, &array) = self.arrays.range(..=cell).next_back()?;
        let is_inside = array.first.function == cell.function
            && cell.address.0 - array.first.address.0 < array.cells;
        is_inside.then_some(array)
    }

    pub fn is_read(&self, cell: Cell) -> bool {
        self.read.contains(&cell) || self.array_at(cell).is_some()
    }

    /// Whether a pointer serves one array and nothing else, so that it can hold an index instead of an address.
    pub fn is_plain_index(&self, pointer: Cell) -> bool {
        self.pointers.get(&pointer).is_some_and(Option::is_some)
            && !self.named.contains(&pointer)
            && self.array_at(pointer).is_none()
    }

    fn note_uses(&mut self, function: usize, row: &QuadRow) {
        for (field, column) in row.fields.iter().zip(row.operator.columns()) {
            let Some(cell) = field.address().map(|address| Cell::new(function, address)) else {
                continue;
            };
            let is_direct = matches!(field, CraftedField::Direct(_));
            if is_direct {
                self.named.insert(cell);
            }
            if !is_direct || matches!(column, Column::In | Column::MaybeIn) {
                self.read.insert(cell);
            }
        }
    }

    fn note_pointer(&mut self, pointer: Cell, base: Cell) {
        let only_base = self.pointers.entry(pointer).or_insert(Some(base));
        if *only_base != Some(base) {
            *only_base = None;
        }
    }

    fn lay_out(&mut self, file: &CraftedFile, reaches: &BTreeMap<Cell, u32>) {
        for (&base, &reach) in reaches {
            let Cell { function, address } = base;
            let sizes = file.sizes_for(function, address);
            let limit = sizes.next_free(address.region(), address.ty()).0;
            let next_named = match self.named.range(base..).nth(1) {
                Some(next) if next.function == function => next.address.0,
                _ => limit,
            };
            let end = next_named.max(address.0.saturating_add(reach)).min(limit);
            let alone = CellRange {
                first: base,
                cells: 1,
            };
            let mut array = self.array_at(base).unwrap_or(alone);
            array.cells = array.cells.max(end.saturating_sub(array.first.address.0));
            self.arrays.insert(array.first, array);
        }
    }
}

/// The greatest value that each index can have, found by reading straight down a function.
struct Greatest<'a> {
    constants: &'a FxHashMap<Address, u32>,
    /// By address, and whether it is in parentheses.
    known: FxHashMap<(Address, bool), u32>,
}

impl Greatest<'_> {
    fn of(&self, field: &CraftedField) -> u32 {
        let known = key(field).and_then(|key| self.constants.get(&key.0).or(self.known.get(&key)));
        known.copied().unwrap_or(SEGMENT)
    }

    fn pass(&mut self, row: &QuadRow) {
        let [a, b, result] = &row.fields;
        let (field, greatest) = match row.operator {
            RowOperator::Ver => (a, result.number().clamp(1, SEGMENT.into()) as u32 - 1),
            RowOperator::Assign => (result, self.of(a)),
            RowOperator::Binary(Op::Add) => (result, self.of(a).saturating_add(self.of(b))),
            RowOperator::Binary(Op::Mul) => (result, self.of(a).saturating_mul(self.of(b))),
            RowOperator::Output | RowOperator::Return => return,
            _ => (result, SEGMENT),
        };
        if let Some(key) = key(field) {
            self.known.insert(key, greatest);
        }
    }
}

fn key(field: &CraftedField) -> Option<(Address, bool)> {
    Some((field.address()?, matches!(field, CraftedField::Through(_))))
}
