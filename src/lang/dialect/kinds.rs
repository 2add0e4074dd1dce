//! The kinds of meaning, and which may stand for which.
//!
//! A name serves as a value, so `<R> -> identifier | integer` is a value: the kind of a nonterminal
//! is the narrowest one that all its alternatives serve as.

use crate::diagnostic::message::Argument;
use crate::diagnostic::messages::dialect::DialectPhrase;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Sort {
    /// What the empty list holds.
    #[default]
    Nothing,
    Name,
    Value,
    Statement,
    Type,
    Variable,
    Heading,
    Member,
    /// Words in quotes that describe a mark. Only the file itself can supply them.
    Words,
}

/// One thing of a sort, or any number of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    pub sort: Sort,
    pub is_list: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct MeaningKind {
    /// Empty, unless the meaning waits for arguments.
    pub parameters: Vec<Quantity>,
    pub result: Quantity,
    /// Whether there may be any number of such waiting meanings, to be applied in turn.
    pub is_chain: bool,
}

pub const NOTHING: Quantity = Quantity::list(Sort::Nothing);
pub const NAME: Quantity = Quantity::one(Sort::Name);
pub const NAMES: Quantity = Quantity::list(Sort::Name);
pub const VALUE: Quantity = Quantity::one(Sort::Value);
pub const VALUES: Quantity = Quantity::list(Sort::Value);
/// Any number of statements is a statement.
pub const STATEMENT: Quantity = Quantity::list(Sort::Statement);
pub const TYPE: Quantity = Quantity::one(Sort::Type);
pub const VARIABLE: Quantity = Quantity::one(Sort::Variable);
pub const VARIABLES: Quantity = Quantity::list(Sort::Variable);
pub const HEADING: Quantity = Quantity::one(Sort::Heading);
pub const MEMBERS: Quantity = Quantity::list(Sort::Member);
pub const WORDS: Quantity = Quantity::one(Sort::Words);

impl Sort {
    fn serves_as(self, wanted: Sort) -> bool {
        match (self, wanted) {
            (Sort::Nothing, _) => true,
            (Sort::Name, Sort::Value | Sort::Type | Sort::Variable) => true,
            (Sort::Variable | Sort::Heading, Sort::Member) => true,
            _ => self == wanted,
        }
    }
}

impl Default for Quantity {
    fn default() -> Self {
        NOTHING
    }
}

impl Quantity {
    /// What a parameter can be declared as.
    pub const NAMED: &[(&str, Quantity)] = &[
        ("value", VALUE),
        ("values", VALUES),
        ("statement", STATEMENT),
        ("name", NAME),
        ("names", NAMES),
        ("type", TYPE),
        ("variable", VARIABLE),
        ("variables", VARIABLES),
        ("heading", HEADING),
        ("member", MEMBERS),
        ("members", MEMBERS),
    ];

    pub const fn one(sort: Sort) -> Self {
        Quantity {
            sort,
            is_list: false,
        }
    }

    pub const fn list(sort: Sort) -> Self {
        Quantity {
            sort,
            is_list: true,
        }
    }

    pub fn serves_as(self, wanted: Quantity) -> bool {
        self.sort.serves_as(wanted.sort) && (wanted.is_list || !self.is_list)
    }

    fn join(self, other: Quantity) -> Option<Quantity> {
        let sort = [self.sort, other.sort, Sort::Member]
            .into_iter()
            .find(|&sort| self.sort.serves_as(sort) && other.sort.serves_as(sort))?;
        Some(Quantity {
            sort,
            is_list: self.is_list || other.is_list,
        })
    }
}

impl From<Quantity> for MeaningKind {
    fn from(result: Quantity) -> Self {
        MeaningKind {
            result,
            ..MeaningKind::default()
        }
    }
}

impl MeaningKind {
    pub fn waits(&self) -> bool {
        !self.parameters.is_empty()
    }

    pub fn is_nothing(&self) -> bool {
        !self.waits() && self.result == NOTHING
    }

    pub fn is_list(&self) -> bool {
        if self.waits() {
            self.is_chain
        } else {
            self.result.is_list
        }
    }

    pub fn serves_as(&self, wanted: Quantity) -> bool {
        !self.waits() && self.result.serves_as(wanted)
    }

    /// The kind of any number of these. Waiting meanings make a list only if each one's result can
    /// be the next one's argument.
    pub fn listed(&self) -> Option<MeaningKind> {
        match self.parameters[..] {
            [] => Some(Quantity::list(self.result.sort).into()),
            [parameter] if self.result.serves_as(parameter) => Some(MeaningKind {
                parameters: vec![parameter],
                result: parameter,
                is_chain: true,
            }),
            _ => None,
        }
    }

    /// The narrowest kind that both serve as, if there is one.
    pub fn join(&self, other: &MeaningKind) -> Option<MeaningKind> {
        if self.is_nothing() {
            return other.listed();
        }
        if other.is_nothing() {
            return self.listed();
        }
        if self.parameters != other.parameters {
            return None;
        }
        let joined = MeaningKind {
            parameters: self.parameters.clone(),
            result: self.result.join(other.result)?,
            is_chain: false,
        };
        if self.is_chain || other.is_chain {
            joined.listed()
        } else {
            Some(joined)
        }
    }

    pub fn describe(&self) -> DialectPhrase {
        let Quantity { sort, is_list } = self.result;
        let result = if is_list && !matches!(sort, Sort::Nothing | Sort::Statement) {
            DialectPhrase::ListOf {
                sort: Argument::choice(sort),
            }
        } else {
            DialectPhrase::One {
                sort: Argument::choice(sort),
            }
        };
        if self.waits() {
            return DialectPhrase::Waiting {
                parameters: self.parameters.len(),
                kind: result.into(),
            };
        }
        result
    }
}
