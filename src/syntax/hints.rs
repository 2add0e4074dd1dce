//! Advice for a language's classic mistakes, as data: conditions on the tokens around a syntax error.
//!
//! `hint([found("="), expects("==")], advice)` fits where the parser met `=` and `==` could have come.
//! Each list has spaces between its items, any one of which will do. Besides what a
//! [`Vocabulary`](super::token::Vocabulary) knows, an item may be a name's own text, or `<END>`.

use std::borrow::Cow;

use crate::diagnostic::message::Message;

type List = Cow<'static, str>;

/// Advice for a classic mistake, with the conditions under which a syntax error gets it.
#[derive(Clone, Debug)]
pub struct Hint {
    /// All of them hold.
    pub when: Vec<Condition>,
    pub advice: Message,
}

/// Something that is true or false of the place of a syntax error.
#[derive(Clone, Debug)]
pub enum Condition {
    /// The token this far after the one at which the parser stopped.
    Near(isize, List),
    /// This could have come instead.
    Expects(List),
    /// Adding this token mends the error.
    Inserts(List),
    /// Any token before the error, on the line of the last one.
    LineHas(List),
    /// A comment that opens so comes straight after the last token before the error.
    FollowsComment(List),
    /// Only the end of the file could come here.
    PastTheEnd,
    /// The whole file opens as many blocks as it closes.
    BlocksBalance,
    Not(Box<Condition>),
}

pub fn hint(when: impl Into<Vec<Condition>>, advice: impl Into<Message>) -> Hint {
    Hint {
        when: when.into(),
        advice: advice.into(),
    }
}

/// The token at which the parser stopped.
pub fn found(list: impl Into<List>) -> Condition {
    near(0, list)
}

/// The token before that one.
pub fn follows(list: impl Into<List>) -> Condition {
    near(-1, list)
}

/// The token this far after the one at which the parser stopped, or before it if negative.
pub fn near(distance: isize, list: impl Into<List>) -> Condition {
    Condition::Near(distance, list.into())
}

/// One of these could have come instead.
pub fn expects(list: impl Into<List>) -> Condition {
    Condition::Expects(list.into())
}

/// Adding one of these mends the error.
pub fn inserts(list: impl Into<List>) -> Condition {
    Condition::Inserts(list.into())
}

/// One of these comes before the error, on the line of the last token before it.
pub fn line_has(list: impl Into<List>) -> Condition {
    Condition::LineHas(list.into())
}

pub fn not(condition: Condition) -> Condition {
    Condition::Not(Box::new(condition))
}
