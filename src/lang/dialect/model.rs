//! A dialect file once it has been read and checked: its tokens, its grammar and its meanings.
//!
//! Whoever reads a [`Specification`] can rely on this: every index is in range; every rule can be
//! reached from the first, and derives some text; and every meaning is of the kind that its place
//! needs. `docs/dialects/reference.md` says what each part means.

use super::kinds::MeaningKind;
use super::primitives::Primitive;
use super::written::WrittenWord;
use crate::source::Span;
use crate::syntax::token::Terminal;

#[derive(Default)]
pub struct Specification {
    /// In the file's order. Several may give one terminal; the first that matches counts.
    pub patterns: Vec<TokenPattern>,
    /// The first is the start symbol.
    pub rules: Vec<GrammarRule>,
    pub alternatives: Vec<Alternative>,
    /// Without meanings, every alternative means `nothing`, and programs can only be parsed.
    pub has_meanings: bool,
    pub open: Vec<OpenPoint>,
}

// Tokens

pub struct TokenPattern {
    pub terminal: Terminal,
    pub reading: Reading,
    /// A regular expression over bytes.
    pub pattern: String,
    /// What `--strict` calls such a token, if it refuses it.
    pub extension: Option<String>,
}

/// What a token's text stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    Name,
    /// Its last run of digits, negated if the token starts with `-`.
    Number,
    /// Its last run of digits, negated.
    Negative,
    Float,
    /// What stands between its first and last characters.
    Text,
}

// The grammar

/// A nonterminal.
#[derive(Default)]
pub struct GrammarRule {
    /// As the file spells it, such as `<stat>`. A group's is its text.
    pub name: String,
    /// Whether it stands for what is inside a pair of EBNF brackets.
    pub is_group: bool,
    /// Indices into the specification's alternatives.
    pub alternatives: Vec<usize>,
    /// The kind of all their meanings.
    pub kind: MeaningKind,
    pub span: Span,
}

/// A production as the file has it.
pub struct Alternative {
    pub rule: usize,
    pub items: Vec<Item>,
    /// The one written, or else the default, spelt out.
    pub meaning: Meaning,
    /// What follows `%prec`.
    pub precedence: Option<WrittenWord>,
    /// Such as `<out> -> print <exp> ;`.
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Item {
    pub part: Part,
    /// Unless it is `Once`, the item means the list of what it matched.
    pub repetition: Repetition,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// A keyword or an operator. It means nothing.
    Fixed(Terminal),
    /// A name or a literal, as its patterns say.
    Token(Terminal),
    Rule(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Repetition {
    Once,
    Optional,
    ZeroOrMore,
    OneOrMore,
}

// Meanings

#[derive(Default)]
pub struct Meaning {
    /// How many parameters it has. With any, the body waits until a parent applies it.
    pub parameters: usize,
    pub body: Term,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// `$1` is item 0.
    Item(usize),
    /// The parameters are numbered first, then the enclosing `let`s from the outermost.
    Local(usize),
    Number(u64),
    Text(String),
    /// `[a, b]`, `s; t` or `nothing`. A list within a list is spliced in.
    List(Vec<Term>),
    /// Gives arguments to an item's meaning. If the item is a list, there is one argument, which
    /// passes through each of the list's meanings in turn.
    Apply {
        item: usize,
        arguments: Vec<Term>,
    },
    /// Works out a value once, into the next local. The body is a value or a statement.
    Let {
        value: Box<Term>,
        body: Box<Term>,
    },
    /// The arguments are as its row in `primitives.rs` lists them.
    Primitive(Primitive, Vec<Term>),
}

impl Default for Term {
    fn default() -> Self {
        Term::List(Vec::new())
    }
}

impl Term {
    pub fn uses(&self, wanted: Primitive) -> bool {
        let any = |terms: &[Term]| terms.iter().any(|term| term.uses(wanted));
        match self {
            Term::Primitive(primitive, terms) => *primitive == wanted || any(terms),
            Term::List(terms)
            | Term::Apply {
                arguments: terms, ..
            } => any(terms),
            Term::Let { value, body } => value.uses(wanted) || body.uses(wanted),
            _ => false,
        }
    }
}

/// A point on which students' compilers fairly differ, so that generated programs stay away from it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OpenPoint {
    Beyond16Bits,
    InitialValues,
    EnteringAgain,
    SkippedDeclarations,
    Hiding,
    UseAboveDeclaration,
    UseAfterBlock,
    ChangingACount,
    JumpsAcrossBlocks,
    SeveralCalls,
    NegativeDivision,
    BlanksInComments,
}

impl OpenPoint {
    /// Each with its phrase in a dialect file.
    pub const NAMED: &[(&str, OpenPoint)] = &[
        ("beyond 16 bits", OpenPoint::Beyond16Bits),
        ("initial values", OpenPoint::InitialValues),
        ("entering again", OpenPoint::EnteringAgain),
        ("skipped declarations", OpenPoint::SkippedDeclarations),
        ("hiding", OpenPoint::Hiding),
        ("use above declaration", OpenPoint::UseAboveDeclaration),
        ("use after block", OpenPoint::UseAfterBlock),
        ("changing a count", OpenPoint::ChangingACount),
        ("jumps across blocks", OpenPoint::JumpsAcrossBlocks),
        ("several calls", OpenPoint::SeveralCalls),
        ("negative division", OpenPoint::NegativeDivision),
        ("blanks in comments", OpenPoint::BlanksInComments),
    ];
}
