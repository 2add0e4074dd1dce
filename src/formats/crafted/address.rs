//! Addresses: `50000 × region + 10000 × type + index`. The original calls a region a scope.

use std::fmt::{self, Display};

use crate::quads::Type;

/// The addresses that each type has in each region. Together they make a *segment*.
pub const SEGMENT: u32 = 10_000;

/// In the order of their numbers. The number after the last stands for `void`.
pub const TYPES: [Type; 5] = [Type::Bool, Type::I64, Type::Float, Type::Char, Type::Str];

/// What an address belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Region {
    Temporary,
    Local,
    Global,
    Constant,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(pub u32);

/// How many addresses of each segment are in use.
#[derive(Clone, Copy, Default)]
pub struct Sizes([u32; Region::ALL.len() * TYPES.len()]);

impl Region {
    pub const ALL: [Region; 4] = [
        Region::Temporary,
        Region::Local,
        Region::Global,
        Region::Constant,
    ];
    /// Those of which each call has its own.
    pub const OF_A_CALL: [Region; 2] = [Region::Temporary, Region::Local];

    pub fn name(self) -> &'static str {
        ["temporary", "local", "global", "constant"][self as usize]
    }
}

impl Address {
    pub fn parse(text: &str) -> Option<Address> {
        let end = Address::first(Region::Constant, Type::Str).0 + SEGMENT;
        let number = text.parse().ok()?;
        (number < end).then_some(Address(number))
    }

    pub fn first(region: Region, ty: Type) -> Address {
        let segment = region as usize * TYPES.len() + type_number(Some(ty));
        Address(segment as u32 * SEGMENT)
    }

    pub fn region(self) -> Region {
        Region::ALL[self.segment() / TYPES.len()]
    }

    pub fn ty(self) -> Type {
        TYPES[self.segment() % TYPES.len()]
    }

    pub fn belongs_to_a_call(self) -> bool {
        Region::OF_A_CALL.contains(&self.region())
    }

    fn segment(self) -> usize {
        (self.0 / SEGMENT) as usize
    }
}

impl Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Sizes {
    pub fn used(&self, region: Region, ty: Type) -> u32 {
        self.0[Address::first(region, ty).segment()]
    }

    pub fn next_free(&self, region: Region, ty: Type) -> Address {
        Address(Address::first(region, ty).0 + self.used(region, ty))
    }

    /// The first of `cells` new addresses, if there is room. A full segment would look empty.
    pub fn take(&mut self, region: Region, ty: Type, cells: u32) -> Option<Address> {
        let address = self.next_free(region, ty);
        let used = self.used(region, ty).saturating_add(cells);
        if used >= SEGMENT {
            return None;
        }
        self.0[address.segment()] = used;
        Some(address)
    }
}

/// Integers of every width are `int`.
pub fn type_number(ty: Option<Type>) -> usize {
    let ty = ty.map(|ty| if ty.is_int() { Type::I64 } else { ty });
    let number = TYPES.iter().position(|&known| Some(known) == ty);
    number.unwrap_or(TYPES.len())
}

/// The format's own name for a type.
pub fn type_name(ty: Type) -> &'static str {
    if ty.is_int() { "int" } else { ty.name() }
}
