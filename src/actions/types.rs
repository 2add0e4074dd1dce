//! Types as the source languages see them, their storage, and their names.

use rustc_hash::FxHashMap;

use super::Actions;
use super::rules::Aggregates;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::meaning::MeaningPhrase;
use crate::quads::{Type, Variable};

/// Equal types are equal values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    Scalar(Type),
    /// One of the program's string literals, held as its number.
    LiteralString,
    /// An index into [`ArrayTypes`].
    Array(usize),
    /// An index into the classes.
    Object(usize),
    Void,
    /// The type of something already reported as wrong.
    Unknown,
}

#[derive(Default)]
pub struct ArrayTypes {
    all: Vec<ArrayType>,
    known: FxHashMap<(Ty, Length), usize>,
}

#[derive(Clone, Copy)]
pub struct ArrayType {
    pub element: Ty,
    pub length: Length,
    cells: u32,
}

/// One dimension of an array.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Length {
    Written(u32),
    /// A parameter's `[]`, with the length that it has in this copy of the function.
    Open(u32),
}

impl Length {
    pub fn get(self) -> u32 {
        match self {
            Length::Written(length) | Length::Open(length) => length,
        }
    }

    pub fn is_open(self) -> bool {
        matches!(self, Length::Open(_))
    }
}

impl Ty {
    pub fn scalar(self) -> Option<Type> {
        match self {
            Ty::Scalar(ty) => Some(ty),
            _ => None,
        }
    }

    /// For a single value, its type in the quadruples.
    pub fn held_as(self) -> Option<Type> {
        match self {
            Ty::LiteralString => Some(Type::I32),
            _ => self.scalar(),
        }
    }

    pub fn is_aggregate(self) -> bool {
        matches!(self, Ty::Array(_) | Ty::Object(_))
    }

    /// A cell holds an `i32` or a float, and so anything that converts to one and back.
    pub fn fits_in_cells(self) -> bool {
        !matches!(self, Ty::Scalar(Type::I64 | Type::Char | Type::Str))
    }
}

impl Actions<'_> {
    /// The caller has checked the size against the limit.
    pub(super) fn array_of(&mut self, element: Ty, length: Length) -> Ty {
        if let Some(&index) = self.types.known.get(&(element, length)) {
            return Ty::Array(index);
        }
        let index = self.types.all.len();
        let cells = self.cells(element) * length.get();
        self.types.all.push(ArrayType {
            element,
            length,
            cells,
        });
        self.types.known.insert((element, length), index);
        Ty::Array(index)
    }

    pub(super) fn as_array(&self, ty: Ty) -> Option<ArrayType> {
        match ty {
            Ty::Array(index) => Some(self.types.all[index]),
            _ => None,
        }
    }

    pub(super) fn cells(&self, ty: Ty) -> u32 {
        match ty {
            Ty::Array(index) => self.types.all[index].cells,
            Ty::Object(class) => self.classes.cells(class),
            _ => 1,
        }
    }

    /// An array's dimensions, and what lies beneath them.
    pub(super) fn unwrap_arrays(&self, mut ty: Ty) -> (Vec<Length>, Ty) {
        let mut dimensions = Vec::new();
        while let Some(array) = self.as_array(ty) {
            dimensions.push(array.length);
            ty = array.element;
        }
        (dimensions, ty)
    }

    pub(super) fn has_open_size(&self, ty: Ty) -> bool {
        self.unwrap_arrays(ty).0.into_iter().any(Length::is_open)
    }

    /// The storage for a value of this type. Where there may be objects, every aggregate that can be
    /// is made of cells, so that a field can be passed or assigned like any other array.
    pub(super) fn storage(&self, name: Option<&str>, ty: Ty, is_reference: bool) -> Variable {
        let (lengths, element) = self.unwrap_arrays(ty);
        let uses_cells = self.has.classes || self.rules.aggregates == Aggregates::ByReference;
        let held = if ty.is_aggregate() && uses_cells && element.fits_in_cells() {
            Type::Cell
        } else {
            element.held_as().unwrap_or(self.int)
        };
        let variable = match name {
            Some(name) => Variable::named(name, held),
            None => Variable::temporary(held),
        };
        if !ty.is_aggregate() {
            return variable;
        }
        let mut dimensions: Vec<u32> = lengths.into_iter().map(Length::get).collect();
        let mut members = Vec::new();
        if let Ty::Object(_) = element {
            dimensions.push(self.cells(element));
            if self.names_cells && name.is_some() {
                members = self.cell_names(ty);
            }
        }
        variable
            .with_dimensions(dimensions, is_reference)
            .with_members(members)
    }

    /// The type in the language's own words, with its article.
    pub(super) fn describe(&self, ty: Ty) -> Message {
        let spelling = self.spell(ty);
        let phrase = match ty {
            Ty::Void | Ty::Unknown => MeaningPhrase::NoValue,
            Ty::Scalar(ty) if ty.is_int() && self.keyword_of(ty).is_none() => {
                MeaningPhrase::ANumber
            }
            Ty::Scalar(_) | Ty::LiteralString => MeaningPhrase::AScalar { name: spelling },
            Ty::Object(_) => MeaningPhrase::AnObject { class: spelling },
            Ty::Array(_) => MeaningPhrase::AnArray { spelling },
        };
        phrase.into()
    }

    /// A type as the language writes it, like `long[3]`.
    pub(super) fn spell(&self, ty: Ty) -> String {
        let (dimensions, element) = self.unwrap_arrays(ty);
        let name = match element {
            Ty::Scalar(ty) if ty.is_int() => self.keyword_of(ty).unwrap_or("int"),
            Ty::Scalar(ty) => self.keyword_of(ty).unwrap_or(ty.name()),
            Ty::LiteralString => self.keyword_of(Type::Str).unwrap_or("string"),
            Ty::Object(class) => self.tree.text(self.classes.name(class)),
            Ty::Void => "void",
            Ty::Array(_) | Ty::Unknown => "?",
        };
        let mut text = name.to_owned();
        for length in dimensions {
            match length {
                Length::Written(length) => text += &format!("[{length}]"),
                Length::Open(_) => text += "[]",
            }
        }
        text
    }

    /// Several types, like `int, float[3]`.
    pub(super) fn spell_all(&self, types: &[Ty]) -> String {
        let spellings: Vec<String> = types.iter().map(|&ty| self.spell(ty)).collect();
        spellings.join(", ")
    }

    fn keyword_of(&self, ty: Type) -> Option<&str> {
        let (keyword, _) = self.rules.types.iter().find(|&&(_, named)| named == ty)?;
        Some(keyword)
    }
}
