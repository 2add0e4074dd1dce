//! A dialect file as it is written: what `grammar/dialect.lalrpop` builds, before any name is looked up.

use super::model::Repetition;
use crate::source::Span;

/// A token of a dialect file.
#[derive(Clone, Debug)]
pub enum RulePiece {
    /// The format's own punctuation and keywords.
    Notation(&'static str),
    Heading(Section),
    Word(WrittenWord),
    /// The nonterminal that starts a rule, with the arrow after it.
    Left(WrittenWord, Arrow),
    Repeated(Repetition),
    // The rest occur only in meanings.
    Verb(&'static str),
    Or(&'static str),
    And(&'static str),
    Not(&'static str),
    Relation(&'static str),
    Sign(&'static str),
    Product(&'static str),
    Item(usize),
    Number(u64),
    Text(String),
}

#[derive(Clone, Debug)]
pub struct WrittenWord {
    /// Without its quotes or slashes, but with its angle brackets.
    pub text: String,
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Bare,
    Quoted,
    /// `<name>`.
    Angled,
    /// `/[a-z]+/`.
    Pattern,
}

/// The parts of a file that are made of lines of words: all but the grammar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Section {
    Header,
    Tokens,
    Rules,
    Precedence,
    Hints,
    Open,
    Checks,
}

/// Never empty.
#[derive(Clone)]
pub struct Line {
    pub words: Vec<WrittenWord>,
    pub span: Span,
}

pub enum Chapter {
    Lines(Section, Vec<Line>),
    Grammar(Vec<WrittenRule>),
}

pub struct WrittenRule {
    pub left: WrittenWord,
    pub arrow: Arrow,
    pub alternatives: Vec<WrittenAlternative>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arrow {
    Defines,
    Adds,
    Removes,
}

pub struct WrittenAlternative {
    pub items: Vec<WrittenItem>,
    /// What follows `%prec`.
    pub precedence: Option<WrittenWord>,
    pub meaning: Option<WrittenMeaning>,
    /// The items alone.
    pub span: Span,
}

pub struct WrittenItem {
    pub part: WrittenPart,
    pub repetition: Repetition,
    pub span: Span,
}

pub enum WrittenPart {
    Word(WrittenWord),
    Group(Vec<WrittenAlternative>),
}

pub struct WrittenMeaning {
    /// Each name, with its kind if that is given.
    pub parameters: Vec<(WrittenWord, Option<WrittenWord>)>,
    pub body: WrittenTerm,
}

pub struct WrittenTerm {
    pub shape: TermShape,
    pub span: Span,
}

pub enum TermShape {
    /// As written, so the first is 1.
    Item(usize),
    Apply(usize, Vec<WrittenTerm>),
    Number(u64),
    Text(String),
    List(Vec<WrittenTerm>),
    Let(WrittenWord, Box<WrittenTerm>, Box<WrittenTerm>),
    /// A primitive with its arguments, or a parameter or temporary with none.
    Named(String, Vec<WrittenTerm>),
}

impl Line {
    pub fn texts(&self) -> Vec<&str> {
        self.words.iter().map(|word| word.text.as_str()).collect()
    }
}

impl WrittenAlternative {
    /// Its items, with single spaces between and no quotes around keywords and operators.
    pub fn text(&self) -> String {
        let items: Vec<String> = self.items.iter().map(|item| item.text(false)).collect();
        items.join(" ")
    }

    /// Like `text`, but equal only for the same items.
    pub fn key(&self) -> String {
        let items: Vec<String> = self.items.iter().map(|item| item.text(true)).collect();
        items.join(" ")
    }
}

impl WrittenItem {
    fn text(&self, quotes: bool) -> String {
        let inner = self.part.text(quotes);
        match (self.repetition, &self.part) {
            (Repetition::Once, WrittenPart::Word(_)) => inner,
            (Repetition::Once, _) => format!("({inner})"),
            (Repetition::Optional, _) => format!("[{inner}]"),
            (Repetition::ZeroOrMore, _) => format!("{{{inner}}}"),
            (Repetition::OneOrMore, _) => format!("({inner})+"),
        }
    }
}

impl WrittenPart {
    pub fn text(&self, quotes: bool) -> String {
        match self {
            WrittenPart::Word(word) if quotes && word.form == Form::Quoted => {
                format!("\"{}\"", word.text)
            }
            WrittenPart::Word(word) => word.text.clone(),
            WrittenPart::Group(alternatives) => {
                let texts: Vec<String> = alternatives.iter().map(WrittenAlternative::key).collect();
                texts.join(" | ")
            }
        }
    }

    /// What stands between two brackets. A lone word needs no group.
    pub fn bracketed(alternatives: Vec<WrittenAlternative>) -> Self {
        if let [alternative] = &alternatives[..]
            && let [item] = &alternative.items[..]
            && let (WrittenPart::Word(word), Repetition::Once) = (&item.part, item.repetition)
        {
            return WrittenPart::Word(word.clone());
        }
        WrittenPart::Group(alternatives)
    }
}

pub fn named(spelling: &str, arguments: Vec<WrittenTerm>) -> TermShape {
    TermShape::Named(spelling.to_owned(), arguments)
}
