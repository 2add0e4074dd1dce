//! Addresses: `50000 × scope + 10000 × type + index`.

use std::fmt::{self, Display};

use crate::quads::Type;

/// The addresses that each type has in each scope. Together they make a *segment*.
pub const SEGMENT: u32 = 10_000;

/// In the order of their numbers. The number after the last stands for `void`.
pub const TYPES: [Type; 5] = [Type::Bool, Type::I64, Type::Float, Type::Char, Type::Str];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Temporary,
    Local,
    Global,
    Constant,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(pub u32);

/// How many addresses of each segment are in use.
#[derive(Clone, Copy, Default)]
pub struct Sizes([u32; Scope::ALL.len() * TYPES.len()]);

impl Scope {
    pub const ALL: [Scope; 4] = [
        Scope::Temporary,
        Scope::Local,
        Scope::Global,
        Scope::Constant,
    ];
    /// Those of which each call has its own.
    pub const OF_A_CALL: [Scope; 2] = [Scope::Temporary, Scope::Local];

    pub fn name(self) -> &'static str {
        ["temporary", "local", "global", "constant"][self as usize]
    }
}

impl Address {
    pub fn parse(text: &str) -> Option<Address> {
        let end = Address::first(Scope::Constant, Type::Str).0 + SEGMENT;
        text.parse()
            .ok()
            .filter(|&number| number < end)
            .map(Address)
    }

    pub fn first(scope: Scope, ty: Type) -> Address {
        Address((scope as usize * TYPES.len() + type_number(Some(ty))) as u32 * SEGMENT)
    }

    pub fn scope(self) -> Scope {
        Scope::ALL[self.segment() / TYPES.len()]
    }

    pub fn ty(self) -> Type {
        TYPES[self.segment() % TYPES.len()]
    }

    pub fn belongs_to_a_call(self) -> bool {
        Scope::OF_A_CALL.contains(&self.scope())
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
    pub fn used(&self, scope: Scope, ty: Type) -> u32 {
        self.0[Address::first(scope, ty).segment()]
    }

    pub fn next_free(&self, scope: Scope, ty: Type) -> Address {
        Address(Address::first(scope, ty).0 + self.used(scope, ty))
    }

    /// The first of `cells` new addresses, if there is room. A full segment would look empty.
    pub fn take(&mut self, scope: Scope, ty: Type, cells: u32) -> Option<Address> {
        let (address, used) = (self.next_free(scope, ty), self.used(scope, ty));
        self.0[address.segment()] = used.checked_add(cells).filter(|&used| used < SEGMENT)?;
        Some(address)
    }
}

/// Integers of every width are `int`.
pub fn type_number(ty: Option<Type>) -> usize {
    let ty = ty.map(|ty| if ty.is_int() { Type::I64 } else { ty });
    TYPES.iter().take_while(|&&known| Some(known) != ty).count()
}

pub fn type_name(ty: Type) -> &'static str {
    if ty.is_int() { "int" } else { ty.name() }
}
