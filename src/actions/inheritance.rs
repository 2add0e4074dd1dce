//! Finding a member of a class: in the class, then in its bases in order, depth first.
//!
//! So that this is one step however many ancestors there are, each class gets a table of all its
//! members. It starts as its largest base's table, shared and not copied, and the rest are added.
//! For `C: Small, Large`, C's table is Large's, overwritten by Small's members and then by C's own.

use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::Classes;
use super::members::{FoundMember, MemberKey};
use super::persistent_map::{MapVersion, PersistentMap};
use crate::syntax::tree::{Symbol, Tree};

/// How many members may be carried from one table into another, in all. Many classes that each join
/// large bases would need more; those that come too late get no table, and are searched base by base.
const CARRYING_ALLOWANCE: usize = 500_000;

/// What all the classes' tables share.
pub struct MemberTables {
    /// From a key's number to an index into `entries`.
    map: PersistentMap,
    entries: Vec<TableEntry>,
    carried: usize,
    /// How many classes declare each member.
    declarers: FxHashMap<MemberKey, usize>,
}

#[derive(Clone, Copy, Default)]
pub struct MemberTable {
    version: MapVersion,
    length: usize,
    /// What to add to each entry's `start`. Moving a whole table within an object changes only this.
    shift: i64,
}

#[derive(Clone, Copy)]
struct TableEntry {
    key: MemberKey,
    holder: usize,
    start: i64,
}

impl MemberTables {
    pub fn new(tree: &Tree) -> Self {
        MemberTables {
            map: PersistentMap::new(MemberKey::limit(tree)),
            entries: Vec::new(),
            carried: 0,
            declarers: FxHashMap::default(),
        }
    }

    pub fn declarers(&self, key: MemberKey) -> usize {
        self.declarers.get(&key).copied().unwrap_or(0)
    }

    fn get(&self, table: MemberTable, key: MemberKey) -> Option<FoundMember> {
        let entry = self.map.get(table.version, key.number())?;
        Some(self.found(table, entry))
    }

    fn found(&self, table: MemberTable, entry: usize) -> FoundMember {
        let TableEntry { key, holder, start } = self.entries[entry];
        let start = (start + table.shift) as u32;
        FoundMember { key, holder, start }
    }

    fn put(&mut self, table: &mut MemberTable, member: FoundMember) {
        if self.get(*table, member.key).is_none() {
            table.length += 1;
        }
        table.version = self
            .map
            .insert(table.version, member.key.number(), self.entries.len());
        self.entries.push(TableEntry {
            key: member.key,
            holder: member.holder,
            start: i64::from(member.start) - table.shift,
        });
    }

    fn members(&self, table: MemberTable) -> Vec<FoundMember> {
        let entries = self.map.values(table.version).into_iter();
        entries.map(|entry| self.found(table, entry)).collect()
    }

    /// One table of what these bases hold, in which an earlier base's member hides a later one's.
    fn merge(&mut self, bases: &[MemberTable]) -> Option<MemberTable> {
        let Some(largest) = (0..bases.len()).max_by_key(|&position| bases[position].length) else {
            return Some(MemberTable::default());
        };
        let mut table = bases[largest];
        let to_carry = bases.iter().map(|base| base.length).sum::<usize>() - table.length;
        if self.carried + to_carry > CARRYING_ALLOWANCE {
            return None;
        }
        self.carried += to_carry;
        for &earlier in bases[..largest].iter().rev() {
            for member in self.members(earlier) {
                self.put(&mut table, member);
            }
        }
        for &later in &bases[largest + 1..] {
            for member in self.members(later) {
                if self.get(table, member.key).is_none() {
                    self.put(&mut table, member);
                }
            }
        }
        Some(table)
    }
}

impl Classes<'_> {
    /// Builds the tables, bases first, once all the members are declared.
    pub fn index_members(&mut self) {
        for &class in &self.finished {
            let mut table = self
                .base_tables(class)
                .and_then(|bases| self.tables.merge(&bases));
            for &key in self.all[class].members.keys() {
                // Constructors are not inherited, and no name in the source finds one.
                if key.symbol == Symbol::CONSTRUCTOR {
                    continue;
                }
                *self.tables.declarers.entry(key).or_default() += 1;
                if let Some(table) = &mut table {
                    let own = FoundMember {
                        key,
                        holder: class,
                        start: 0,
                    };
                    self.tables.put(table, own);
                }
            }
            self.all[class].table = table;
        }
    }

    /// Each base's table, moved to where that base lies in the class. `None` if one has no table.
    fn base_tables(&self, class: usize) -> Option<Vec<MemberTable>> {
        let mut tables = Vec::new();
        for &(base, offset) in &self.all[class].bases {
            let mut table = self.all[base].table?;
            table.shift += i64::from(offset);
            tables.push(table);
        }
        Some(tables)
    }

    /// Searches some parts of an object in order, each given as its class and where it starts.
    pub fn find(&self, parts: &[(usize, u32)], key: MemberKey) -> Option<FoundMember> {
        if self.tables.declarers(key) == 0 {
            return None;
        }
        let mut pending: Vec<(usize, u32)> = parts.iter().rev().copied().collect();
        let mut searched = FxHashSet::default();
        while let Some((class, start)) = pending.pop() {
            let layout = &self.all[class];
            if let Some(table) = layout.table {
                if let Some(mut found) = self.tables.get(table, key) {
                    found.start += start;
                    return Some(found);
                }
            } else if layout.members.contains_key(&key) {
                return Some(FoundMember {
                    key,
                    holder: class,
                    start,
                });
            } else if searched.insert(class) {
                for &(base, offset) in layout.bases.iter().rev() {
                    pending.push((base, start + offset));
                }
            }
        }
        None
    }

    /// The names of a class's members, inherited ones included.
    pub fn member_symbols(&self, class: usize) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        let mut pending = vec![class];
        let mut seen = FxHashSet::default();
        while let Some(class) = pending.pop() {
            if seen.insert(class) {
                symbols.extend(self.all[class].members.keys().map(|key| key.symbol));
                pending.extend(self.all[class].bases.iter().map(|&(base, _)| base));
            }
        }
        symbols
    }
}
