//! Tokens, and the terminals of which they are instances.

use super::tree::{Name, Symbol};
use crate::source::Span;

/// One word, number or symbol of a program.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token {
    pub terminal: Terminal,
    /// Which name it is; [`Symbol::UNKNOWN`] for any other token.
    pub symbol: Symbol,
    /// Empty for a token that error recovery made up.
    pub span: Span,
}

/// A token as a grammar sees it: its number in the language's [`Vocabulary`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Terminal(pub u16);

/// What sort of token a terminal stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Keyword,
    Symbol,
    Name,
    /// A name that the language's `refine` knows to be a function's.
    Function,
    /// A keyword that the language's `refine` has singled out.
    Marked,
    Int,
    Float,
    Char,
    Text,
    /// A class of tokens that only its grammar cares about.
    Other,
}

/// A language's terminals, numbered from 0 in the order added.
///
/// Tables of hints list terminals in one string, with spaces between. There, `<NAME>`, `<INT>`,
/// `<FLOAT>`, `<CHAR>`, `<STRING>`, `<FUNCTION>` and `<MARKED>` stand for any class of that kind.
#[derive(Clone, Debug, Default)]
pub struct Vocabulary {
    terminals: Vec<(String, Kind)>,
}

impl Token {
    /// A token that is not a name.
    pub fn new(terminal: Terminal, span: Span) -> Self {
        Token {
            terminal,
            symbol: Symbol::UNKNOWN,
            span,
        }
    }

    /// The token as the tree holds a name. Its symbol is [`Symbol::UNKNOWN`] if it is not one.
    pub fn name(self) -> Name {
        Name {
            symbol: self.symbol,
            span: self.span,
        }
    }
}

impl Terminal {
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

impl Kind {
    /// Whether every token of such a terminal is spelt the same.
    pub fn is_fixed(self) -> bool {
        matches!(self, Kind::Keyword | Kind::Symbol)
    }

    /// Whether it is a name, a function's included.
    pub fn is_name(self) -> bool {
        matches!(self, Kind::Name | Kind::Function)
    }

    /// What stands for this kind in a list of terminals.
    fn placeholder(self) -> Option<&'static str> {
        match self {
            Kind::Name => Some("<NAME>"),
            Kind::Function => Some("<FUNCTION>"),
            Kind::Marked => Some("<MARKED>"),
            Kind::Int => Some("<INT>"),
            Kind::Float => Some("<FLOAT>"),
            Kind::Char => Some("<CHAR>"),
            Kind::Text => Some("<STRING>"),
            Kind::Keyword | Kind::Symbol | Kind::Other => None,
        }
    }
}

impl Vocabulary {
    /// Adds a class of tokens under its own name. The caller keeps the count within a `u16`.
    pub fn add(&mut self, spelling: impl Into<String>, kind: Kind) -> Terminal {
        self.terminals.push((spelling.into(), kind));
        Terminal(self.terminals.len() as u16 - 1)
    }

    /// Adds a keyword or a symbol, unless it is there already.
    pub fn add_fixed(&mut self, spelling: impl AsRef<str>) -> Terminal {
        let spelling = spelling.as_ref();
        if let Some(known) = self.fixed(spelling) {
            return known;
        }
        let is_word = spelling.starts_with(char::is_alphabetic)
            && spelling.chars().all(|c| c.is_alphanumeric() || c == '_');
        self.add(spelling, if is_word { Kind::Keyword } else { Kind::Symbol })
    }

    pub fn len(&self) -> usize {
        self.terminals.len()
    }

    pub fn all(&self) -> impl Iterator<Item = Terminal> + use<> {
        (0..self.len() as u16).map(Terminal)
    }

    /// A keyword's or a symbol's text, or a class's name.
    pub fn spelling(&self, terminal: Terminal) -> &str {
        &self.terminals[terminal.index()].0
    }

    pub fn kind(&self, terminal: Terminal) -> Kind {
        self.terminals[terminal.index()].1
    }

    /// Whether it is a keyword, a marked one included.
    pub fn is_keyword(&self, terminal: Terminal) -> bool {
        matches!(self.kind(terminal), Kind::Keyword | Kind::Marked)
    }

    /// The spelling of each keyword, even of those that are only reserved.
    pub fn keywords(&self) -> impl Iterator<Item = &str> {
        let keywords = self.terminals.iter().filter(|row| row.1 == Kind::Keyword);
        keywords.map(|(spelling, _)| spelling.as_str())
    }

    /// The keyword or symbol that is spelt so.
    pub fn fixed(&self, spelling: &str) -> Option<Terminal> {
        self.all()
            .find(|&terminal| self.spelling(terminal) == spelling && self.kind(terminal).is_fixed())
    }

    /// The first terminal of a kind.
    pub fn first(&self, kind: Kind) -> Option<Terminal> {
        self.all().find(|&terminal| self.kind(terminal) == kind)
    }

    /// Whether a list includes the terminal.
    pub fn is_among(&self, terminal: Terminal, list: &str) -> bool {
        list.split(' ').any(|item| self.is_called(terminal, item))
    }

    /// Those terminals of a list that this language has, in the list's order.
    pub fn terminals(&self, list: &str) -> Vec<Terminal> {
        let find = |item| self.all().find(|&terminal| self.is_called(terminal, item));
        list.split(' ').filter_map(find).collect()
    }

    fn is_called(&self, terminal: Terminal, item: &str) -> bool {
        self.spelling(terminal) == item || self.kind(terminal).placeholder() == Some(item)
    }
}
