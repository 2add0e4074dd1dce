//! What a language tells the shared lexer and parser about itself.

use super::hints::Hint;
use super::idioms::Idiom;
use super::parser::Parser;
use super::patterns::{BadPatterns, Patterns};
use super::token::{Kind, Terminal, Token, Vocabulary};
use crate::diagnostic::message::{AnyOf, Message};
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::hints::HintProblem;
use crate::diagnostic::messages::syntax::SyntaxPhrase;

/// A language's tokens and parser. It owns all that it needs, so one can be made at run time.
pub struct Syntax {
    pub vocabulary: Vocabulary,
    /// The longest match wins; then a keyword, a symbol or a comment; then the earliest pattern.
    pub patterns: Patterns<Class>,
    pub comments: Vec<Comment>,
    pub parser: Box<dyn Parser>,
    /// Longer names and numbers are an extension.
    pub strict_token_length: Option<usize>,
    /// Whether names may have letters of any alphabet, as an extension.
    pub any_alphabet: bool,
    /// Whether a backslash in quotes starts an escape.
    pub escapes: bool,
    /// Settles, before parsing, what the grammar alone cannot. It also gets the source's text.
    pub refine: fn(&mut [Token], &Vocabulary, &str),

    // The rest only makes messages better.
    /// What every lexical error starts with, followed by its line.
    pub lexical_prefix: Option<String>,
    /// What a name looks like.
    pub name_help: Option<Message>,
    /// The first pair encloses blocks.
    pub brackets: Vec<(Terminal, Terminal)>,
    pub groups: Vec<Group>,
    pub idioms: Vec<Idiom>,
    /// Help for the language's classic mistakes. The first that fits is given.
    pub hints: Vec<Hint>,
    pub foreign_symbols: Vec<ForeignSymbol>,
    pub false_friend: Option<FalseFriend>,
    /// Words from other languages whose counterparts the shared habits would not find.
    pub foreign_words: &'static [(&'static str, &'static str)],
    /// Words that this language lacks, each with better advice than the shared habits have.
    pub absent_words: Vec<(&'static str, Message)>,
}

/// What a pattern matches.
#[derive(Clone, Debug)]
pub enum Class {
    Token(Terminal),
    Comment,
    /// A token or a comment that `--strict` refuses, with what it is.
    Extension(Box<Class>, Message),
    /// A classic mistake in a name or a number, with the help for it.
    Wrong(Kind, Message),
    UnclosedQuote,
    /// Nearly a name, with what is wrong with it.
    BadName(Message),
    /// Nearly a number.
    BadNumber,
    /// Another language's comment.
    ForeignComment,
    /// Text in quotes, in a language that has only numbers.
    ForeignText,
}

/// One way to write a comment.
#[derive(Clone, Debug)]
pub struct Comment {
    pub open: String,
    /// `None` if it runs to the end of the line.
    pub close: Option<String>,
    pub nests: bool,
    /// Whether a comment of several lines is an extension.
    pub one_line_if_strict: bool,
}

/// Words that stand for several expected terminals at once, like "a value".
#[derive(Clone, Debug)]
pub struct Group {
    pub phrase: Message,
    pub members: Vec<Terminal>,
}

/// A spelling from another language that never occurs in this one.
pub struct ForeignSymbol {
    pub spelling: &'static str,
    /// The terminals that the lexer takes it for.
    pub taken_for: &'static str,
    pub advice: Message,
}

/// Text that is right here, but looks like what means something else in other languages.
pub struct FalseFriend {
    pub spelling: &'static str,
    /// The tokens after which it misleads.
    pub after: &'static str,
    pub warning: HintProblem,
}

impl Syntax {
    /// Patterns are regular expressions over bytes. The brackets are worked out from the grammar.
    pub fn new(
        vocabulary: Vocabulary,
        patterns: Vec<(String, Class)>,
        comments: Vec<Comment>,
        parser: Box<dyn Parser>,
    ) -> Result<Self, BadPatterns> {
        let mut syntax = Syntax::without_brackets(vocabulary, patterns, comments, parser)?;
        syntax.brackets = syntax.parser.grammar().brackets(&syntax.vocabulary);
        Ok(syntax)
    }

    /// A built-in language lists its brackets, so that it starts without reading its grammar.
    pub(super) fn without_brackets(
        vocabulary: Vocabulary,
        patterns: Vec<(String, Class)>,
        comments: Vec<Comment>,
        parser: Box<dyn Parser>,
    ) -> Result<Self, BadPatterns> {
        Ok(Syntax {
            vocabulary,
            patterns: Patterns::new(patterns)?,
            comments,
            parser,
            strict_token_length: None,
            any_alphabet: false,
            escapes: false,
            refine: |_, _, _| {},
            lexical_prefix: None,
            name_help: None,
            brackets: Vec::new(),
            groups: Vec::new(),
            idioms: Vec::new(),
            hints: Vec::new(),
            foreign_symbols: Vec::new(),
            false_friend: None,
            foreign_words: &[],
            absent_words: Vec::new(),
        })
    }

    /// Takes a list in which each opener is followed by its closer.
    pub fn set_brackets(&mut self, list: &str) {
        let terminals = self.vocabulary.terminals(list);
        let pairs = terminals.chunks_exact(2);
        self.brackets = pairs.map(|pair| (pair[0], pair[1])).collect();
    }

    /// Lets an error say `phrase` for the terminals of `members`, a list with spaces between.
    pub fn add_group(&mut self, phrase: impl Into<Message>, members: &str) {
        self.groups.push(Group {
            phrase: phrase.into(),
            members: self.vocabulary.terminals(members),
        });
    }

    /// A group called "a type", which names the `shown` ones.
    pub fn add_type_group(&mut self, shown: &str, members: &str) {
        let quoted = |text: &str| Common::Quoted { text: text.into() }.into();
        let types = AnyOf(shown.split(' ').map(quoted).collect());
        self.add_group(SyntaxPhrase::OneOfTheTypes { types }, members);
    }

    /// Has the lexer report `spelling` with this advice, and go on as if `taken_for` had been written.
    pub fn add_foreign_symbol(
        &mut self,
        spelling: &'static str,
        taken_for: &'static str,
        advice: impl Into<Message>,
    ) {
        self.foreign_symbols.push(ForeignSymbol {
            spelling,
            taken_for,
            advice: advice.into(),
        });
    }
}

impl Comment {
    pub fn to_line_end(open: &str) -> Self {
        Comment {
            open: open.to_owned(),
            close: None,
            nests: false,
            one_line_if_strict: false,
        }
    }

    /// A comment that does not nest, and may have several lines.
    pub fn between(open: &str, close: &str) -> Self {
        Comment {
            close: Some(close.to_owned()),
            ..Comment::to_line_end(open)
        }
    }
}
