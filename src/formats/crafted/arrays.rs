//! Works out which addresses are arrays, since a file says only where each one starts.
//!
//! An array runs to the next address that a quadruple names, or further if its `VER`s let an index
//! reach further. Arrays that overlap become one, so they overlap just as on the original's VM.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::address::{Address, SEGMENT};
use super::file::{Column, Field, File, Operator, Row};
use crate::quads::{MAIN, Op};

/// An address, with the function whose calls have it. Globals go with the top level.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    pub function: usize,
    pub address: Address,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Array {
    pub first: Cell,
    pub cells: u32,
}

#[derive(Default)]
pub struct Memory {
    arrays: BTreeMap<Cell, Array>,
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

impl Memory {
    /// `bodies` has the numbers of each function's rows.
    pub fn survey(file: &File, bodies: &[Vec<usize>]) -> Self {
        let numbers = file
            .constants
            .iter()
            .filter_map(|constant| Some((constant.address, constant.text.trim().parse().ok()?)));
        let constants: FxHashMap<Address, u32> = numbers.collect();
        let mut memory = Memory::default();
        let mut reaches = BTreeMap::new();
        for (function, body) in bodies.iter().enumerate() {
            let mut greatest = Greatest {
                constants: &constants,
                known: FxHashMap::default(),
            };
            for row in body.iter().map(|&number| &file.rows[number]) {
                memory.note_uses(function, row);
                if let (Operator::Acum, [index, Field::Direct(base), Field::Through(pointer)]) =
                    (row.operator, &row.fields)
                {
                    let base = Cell::new(function, *base);
                    let reach = reaches.entry(base).or_insert(0);
                    *reach = greatest.of(index).saturating_add(1).max(*reach);
                    let known = memory
                        .pointers
                        .entry(Cell::new(function, *pointer))
                        .or_insert(Some(base));
                    *known = known.filter(|&known| known == base);
                }
                greatest.pass(row);
            }
        }
        memory.lay_out(file, &reaches);
        memory
    }

    pub fn array_at(&self, cell: Cell) -> Option<Array> {
        let (_, &array) = self.arrays.range(..=cell).next_back()?;
        (array.first.function == cell.function
            && cell.address.0 - array.first.address.0 < array.cells)
            .then_some(array)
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

    fn note_uses(&mut self, function: usize, row: &Row) {
        for (field, column) in row.fields.iter().zip(row.operator.columns()) {
            let Some(cell) = field.address().map(|address| Cell::new(function, address)) else {
                continue;
            };
            let is_direct = matches!(field, Field::Direct(_));
            if is_direct {
                self.named.insert(cell);
            }
            if !is_direct || matches!(column, Column::In | Column::MaybeIn) {
                self.read.insert(cell);
            }
        }
    }

    fn lay_out(&mut self, file: &File, reaches: &BTreeMap<Cell, u32>) {
        for (&base, &reach) in reaches {
            let Cell { function, address } = base;
            let limit = file
                .sizes_for(function, address)
                .next_free(address.scope(), address.ty())
                .0;
            let next = self
                .named
                .range(base..)
                .nth(1)
                .filter(|next| next.function == function);
            let end = next
                .map_or(limit, |next| next.address.0)
                .max(address.0.saturating_add(reach))
                .min(limit);
            let Array { first, cells } = self.array_at(base).unwrap_or(Array {
                first: base,
                cells: 1,
            });
            self.arrays.insert(
                first,
                Array {
                    first,
                    cells: cells.max(end.saturating_sub(first.address.0)),
                },
            );
        }
    }
}

/// The greatest value that each index can have, found by reading straight down a function.
struct Greatest<'a> {
    constants: &'a FxHashMap<Address, u32>,
    known: FxHashMap<(Address, bool), u32>,
}

impl Greatest<'_> {
    fn of(&self, field: &Field) -> u32 {
        let known = key(field).and_then(|key| self.constants.get(&key.0).or(self.known.get(&key)));
        known.copied().unwrap_or(SEGMENT)
    }

    fn pass(&mut self, row: &Row) {
        let [a, b, result] = &row.fields;
        let (field, greatest) = match row.operator {
            Operator::Ver => (a, result.number().clamp(1, SEGMENT.into()) as u32 - 1),
            Operator::Assign => (result, self.of(a)),
            Operator::Binary(Op::Add) => (result, self.of(a).saturating_add(self.of(b))),
            Operator::Binary(Op::Mul) => (result, self.of(a).saturating_mul(self.of(b))),
            Operator::Output | Operator::Return => return,
            _ => (result, SEGMENT),
        };
        self.known.extend(key(field).map(|key| (key, greatest)));
    }
}

fn key(field: &Field) -> Option<(Address, bool)> {
    Some((field.address()?, matches!(field, Field::Through(_))))
}
