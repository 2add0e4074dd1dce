//! How one language says each thing that a test needs: print, assign, loop, declare, call.
//!
//! Nothing here is told that. `survey` writes small programs from the grammar, `harvest` sees what
//! each became in the shared tree, `cutting` makes templates of that, and `rehearse` runs them to
//! see how they behave. So a new dialect needs no new code, however it spells a thing.

mod cutting;
mod harvest;
pub mod rehearse;
pub mod survey;

use super::analysis::Extent;
use super::grammar::{Embedder, Piece, Sentences};
use super::specimen::Lexeme;
use crate::syntax::grammar::Element;
use crate::syntax::token::Terminal;

#[derive(Default)]
pub struct Phrasebook {
    /// Shortest first.
    pub templates: Vec<Template>,
    /// The nonterminals that hold other things.
    pub containers: Vec<(Container, Element)>,
    /// The nonterminal of a whole expression, and the productions that make integers of integers.
    pub value: Option<Element>,
    pub arithmetic: Sentences,
    /// Expressions of up to three operands, one of each form, shortest first.
    pub formulas: Vec<Formula>,
    /// Which of those add and subtract.
    pub sum: Option<Formula>,
    pub difference: Option<Formula>,
    /// The tokens that open and close a part of an expression.
    pub brackets: Vec<Lexeme>,
    pub countings: Vec<Counting>,
    /// An `if` whose first body runs when its first value is the smaller, and not when they are equal;
    /// and whether its values must be exchanged for that.
    pub if_below: Option<(Template, bool)>,
    /// How a method names its own object.
    pub own_object: Option<Lexeme>,
    /// Whether every program starts with a declaration.
    pub needs_variable: bool,
    /// Whether the body of an `if` or a loop can declare.
    pub has_inner_declarations: bool,
}

/// A construct with blanks in it, like `iterate [ _ .le. _ ] _`.
#[derive(Clone, Debug)]
pub struct Template {
    pub kind: TemplateKind,
    /// The construct as it was found, with something in each blank.
    pub example: Piece,
    /// From left to right.
    pub blanks: Vec<Blank>,
    /// Its own tokens, with `…` for each blank.
    pub spelling: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TemplateKind {
    Declare {
        site: DeclarationSite,
        ty: TypeSort,
        start: Beginning,
    },
    Output,
    Input,
    Assign,
    /// Any other statement that changes a variable.
    Update,
    If,
    /// A loop with a condition.
    Loop,
    /// A loop with a number of passes.
    Times,
    Label,
    Goto,
    Return,
    Index,
    Member,
    Call,
    /// A function's name, parameters and result: before its body, or alone in a class.
    Heading {
        has_body: bool,
        result: TypeSort,
    },
    /// The same for a constructor.
    Constructor {
        has_body: bool,
    },
    /// Declares an object, and calls its constructor.
    Construct,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DeclarationSite {
    Statement,
    Parameter,
    Field,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeSort {
    Integer,
    Class,
    Void,
    Other,
}

/// Where a variable's first value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Beginning {
    Unset,
    Given,
    Read,
}

#[derive(Clone, Debug)]
pub struct Blank {
    pub kind: BlankKind,
    /// The nonterminals that can be replaced, from the narrowest, each with its tokens in the example.
    /// One statement fits a `<stat>`; three may need the `<block>` around it.
    pub rungs: Vec<(Element, Extent)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BlankKind {
    Value,
    Statements,
    /// Parameters or arguments.
    List,
    /// The rest take tokens as they are. This one takes a variable that is changed.
    Target,
    /// The name of what is declared, called, or jumped to.
    Name,
    /// The array or the object that something is part of.
    Owner,
    Class,
    /// The class of a function's result.
    ResultClass,
    /// An array's size, or an index.
    Subscript,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Container {
    Block,
    Class,
    /// Two or more of a class's bases.
    Bases,
    Function,
    Implementation,
    Routine,
}

/// An expression whose operands can be replaced.
#[derive(Clone, Debug)]
pub struct Formula {
    pub lexemes: Vec<Lexeme>,
    /// The indices of its operands.
    pub operands: Vec<usize>,
    /// Its keywords and symbols, but for brackets and those that every expression has.
    pub operators: Vec<Lexeme>,
    pub has_brackets: bool,
}

/// A way to make a loop end: its counter starts at `start`, moves by `step`, and is compared with `bound`.
#[derive(Clone, Debug)]
pub struct Counting {
    pub template: Template,
    pub start: i64,
    pub step: i64,
    pub bound: i64,
    pub is_counter_first: bool,
    pub passes: i64,
}

impl Phrasebook {
    pub fn all(&self, kind: TemplateKind) -> Vec<&Template> {
        self.templates
            .iter()
            .filter(|template| template.kind == kind)
            .collect()
    }

    pub fn simplest(&self, kind: TemplateKind) -> Option<&Template> {
        self.templates.iter().find(|template| template.kind == kind)
    }

    pub fn container(&self, wanted: Container) -> Option<Element> {
        let found = self.containers.iter().find(|row| row.0 == wanted);
        found.map(|row| row.1)
    }

    /// The ways to declare a variable with so many sizes.
    pub fn declarations(
        &self,
        site: DeclarationSite,
        ty: TypeSort,
        sizes: usize,
    ) -> Vec<&Template> {
        let fits = |template: &&Template| {
            matches!(template.kind, TemplateKind::Declare { site: own_site, ty: own, .. } if (own_site, own) == (site, ty))
                && template.count(BlankKind::Subscript) == sizes
        };
        self.templates.iter().filter(fits).collect()
    }

    pub fn plain_declarations(&self) -> Vec<&Template> {
        self.declarations(DeclarationSite::Statement, TypeSort::Integer, 0)
    }
}

impl Template {
    pub fn count(&self, kind: BlankKind) -> usize {
        self.blanks_of(kind).count()
    }

    pub fn blanks_of(&self, kind: BlankKind) -> impl Iterator<Item = &Blank> {
        self.blanks.iter().filter(move |blank| blank.kind == kind)
    }

    /// The class of token that its `Name` blank takes.
    pub fn name_terminal(&self) -> Option<Terminal> {
        let blank = self.blanks_of(BlankKind::Name).next()?;
        Some(self.example.lexemes[blank.rungs.first()?.1.start].terminal)
    }

    pub fn beginning(&self) -> Option<Beginning> {
        match self.kind {
            TemplateKind::Declare { start, .. } => Some(start),
            _ => None,
        }
    }

    /// Gives each blank the next of the fillings that is of its kind. Spare ones are ignored.
    pub fn fill(
        &self,
        mut fillings: Vec<(BlankKind, Vec<Piece>)>,
        embedder: &mut Embedder,
    ) -> Option<Piece> {
        let mut lexemes = Vec::new();
        let mut copied = 0;
        for blank in &self.blanks {
            let next = fillings
                .iter()
                .position(|filling| filling.0 == blank.kind)?;
            let (tokens, filled) = blank.take(&fillings.remove(next).1, embedder)?;
            lexemes.extend_from_slice(self.example.lexemes.get(copied..tokens.start)?);
            lexemes.extend(filled);
            copied = tokens.end;
        }
        lexemes.extend_from_slice(&self.example.lexemes[copied..]);
        Some(Piece {
            symbols: self.example.symbols.clone(),
            lexemes,
        })
    }
}

impl Blank {
    /// The narrowest rung that can hold some pieces: its tokens in the example, and their replacement.
    pub fn take(&self, pieces: &[Piece], embedder: &mut Embedder) -> Option<(Extent, Vec<Lexeme>)> {
        if !matches!(
            self.kind,
            BlankKind::Value | BlankKind::Statements | BlankKind::List
        ) {
            return Some((
                self.rungs.first()?.1.clone(),
                pieces.first()?.lexemes.clone(),
            ));
        }
        for (symbol, tokens) in &self.rungs {
            if let Some(piece) = embedder.embed(*symbol, pieces) {
                return Some((tokens.clone(), piece.lexemes));
            }
        }
        None
    }
}

impl Formula {
    /// The expression with these operands, in order.
    pub fn of(&self, operands: &[Vec<Lexeme>]) -> Vec<Lexeme> {
        let mut lexemes = self.lexemes.clone();
        for (&index, operand) in self.operands.iter().zip(operands).rev() {
            lexemes.splice(index..=index, operand.iter().cloned());
        }
        lexemes
    }
}
