//! How a language writes the things that many languages have.
//!
//! Advice for a habit from elsewhere is the same in every language but for its example: someone who
//! writes `printf` is shown this language's idiom for [`Construct::Output`].

use super::grammar::{Element, Production};
use super::table::Syntax;
use super::token::{Kind, Terminal};
use crate::diagnostic::message::{Argument, Message};
use crate::diagnostic::messages::hints::Advice;

/// Something that many languages have, each in its own spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    Program,
    Block,
    Declare,
    DeclareSeveral,
    Array,
    Assign,
    Input,
    Output,
    If,
    Else,
    While,
    Repeat,
    For,
    Label,
    Goto,
    Function,
    Return,
    Class,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    Not,
    /// Those that group an expression.
    Brackets,
}

/// One way to write a construct.
#[derive(Clone, Debug)]
pub struct Idiom {
    pub construct: Construct,
    /// The keyword or symbol by which it is known, if it has one.
    pub mark: Option<Terminal>,
    pub example: String,
}

impl Construct {
    /// What a message calls it.
    pub fn noun(self) -> Message {
        let which = Argument::choice(self);
        Advice::Construct { which }.into()
    }

    pub fn is_comparison(self) -> bool {
        use Construct::*;
        matches!(
            self,
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual
        )
    }

    /// Whether it is arithmetic, a comparison or logic. Assignment and brackets are not.
    pub fn is_operator(self) -> bool {
        use Construct::*;
        self.is_comparison()
            || matches!(
                self,
                Add | Subtract | Multiply | Divide | Remainder | Negate | And | Or | Not
            )
    }

    /// Whether it runs another statement, or does not, as a condition says.
    pub fn has_body(self) -> bool {
        use Construct::*;
        matches!(self, If | Else | While | Repeat | For)
    }
}

impl Idiom {
    /// "Output is written `print x ;`".
    pub fn advice(&self) -> Advice {
        Advice::IsWritten {
            construct: self.construct.noun(),
            example: self.example.clone(),
        }
    }
}

impl Syntax {
    /// Adds a row for each construct, its mark's spelling, and its example.
    pub fn add_idioms(&mut self, rows: &[(Construct, &str, &str)]) {
        for &(construct, mark, example) in rows {
            self.idioms.push(Idiom {
                construct,
                mark: self.vocabulary.fixed(mark),
                example: example.to_owned(),
            });
        }
    }

    pub(super) fn idiom(&self, construct: Construct) -> Option<&Idiom> {
        let mut idioms = self.idioms.iter();
        idioms.find(|idiom| idiom.construct == construct)
    }

    pub(super) fn mark_of(&self, construct: Construct) -> Option<Terminal> {
        self.idiom(construct)?.mark
    }

    pub(super) fn idiom_marked(&self, mark: Terminal) -> Option<&Idiom> {
        self.idioms.iter().find(|idiom| idiom.mark == Some(mark))
    }

    /// The symbol that ends a statement, or parts it from the next.
    pub(super) fn terminator(&self) -> Option<Terminal> {
        let last = match self.idiom(Construct::Output) {
            Some(output) => output.example.get(output.example.len().checked_sub(1)?..)?,
            None => ";",
        };
        let is_punctuation = matches!(last, ";" | ":" | "." | "!" | ",");
        self.vocabulary.fixed(last).filter(|_| is_punctuation)
    }

    /// How to write what a keyword starts: its idiom, or else its only production.
    pub(super) fn form_of(&self, keyword: Terminal) -> Option<Advice> {
        if let Some(idiom) = self.idiom_marked(keyword) {
            return Some(idiom.advice());
        }
        let starts = |rule: &&Production| rule.right.first() == Some(&Element::Terminal(keyword));
        let mut productions = self.parser.grammar().productions.iter().filter(starts);
        let only = productions.next().filter(|only| only.right.len() > 1)?;
        let is_shown = self.idioms.is_empty() && productions.next().is_none();
        is_shown.then(|| Advice::HasTheForm {
            example: self.as_written(&only.right),
        })
    }

    /// Elements as a handout would show them: `print <exp> ;`.
    fn as_written(&self, elements: &[Element]) -> String {
        let nonterminals = &self.parser.grammar().nonterminals;
        let word = |element: &Element| match *element {
            Element::Terminal(terminal) => self.vocabulary.spelling(terminal).to_owned(),
            Element::Nonterminal(number) if nonterminals[number].is_helper => "…".to_owned(),
            Element::Nonterminal(number) => {
                format!("<{}>", nonterminals[number].name.trim_matches(['<', '>']))
            }
        };
        let words: Vec<String> = elements.iter().map(word).collect();
        words.join(" ")
    }

    pub(super) fn how_to_comment(&self) -> Advice {
        let Some(comment) = self.comments.first() else {
            return Advice::LeaveCommentOut;
        };
        let open = comment.open.clone();
        match comment.close.clone() {
            None => Advice::LineComment { open },
            Some(close) if close == open => Advice::CommentBetweenTwo { open },
            Some(close) => Advice::CommentBetween { open, close },
        }
    }

    /// The keyword or symbol that is spelt so, unless it is only reserved.
    pub(super) fn in_use(&self, spelling: &str) -> Option<Terminal> {
        let terminal = self.vocabulary.fixed(spelling)?;
        self.parser.grammar().uses(terminal).then_some(terminal)
    }

    pub(super) fn has(&self, kind: Kind) -> bool {
        self.vocabulary.first(kind).is_some()
    }

    /// Whether the terminal opens or closes a block.
    pub(super) fn is_block_bracket(&self, terminal: Terminal) -> bool {
        let block = self.brackets.first();
        block.is_some_and(|&(open, close)| terminal == open || terminal == close)
    }

    pub(super) fn is_opener(&self, terminal: Terminal) -> bool {
        self.brackets.iter().any(|pair| pair.0 == terminal)
    }

    pub(super) fn is_closer(&self, terminal: Terminal) -> bool {
        self.brackets.iter().any(|pair| pair.1 == terminal)
    }
}
