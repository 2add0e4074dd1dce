//! A message is a variant with its data, and has no words of its own.
//!
//! Code says `Common::DidYouMean { name }`, and `locales/en/common.ftl` has the words for it:
//!
//! ```text
//! Common-DidYouMean = did you mean `{ $name }`?
//! ```

use std::fmt::Debug;

/// Any variant of the enums in `messages/`, in the one form that `wording` takes.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    /// The enum's name and the variant's, as in `Common-DidYouMean`.
    pub id: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
}

/// A field of a message.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// Shown as it is, in every language.
    Text(String),
    /// Can also choose between singular and plural.
    Number(i128),
    /// Another message, worded in its place.
    Phrase(Message),
    AnyOf(Vec<Argument>),
    AllOf(Vec<Argument>),
}

/// A list that reads `a, b or c`.
#[derive(Clone, Debug, PartialEq)]
pub struct AnyOf<T>(pub Vec<T>);

/// A list that reads `a, b and c`.
#[derive(Clone, Debug, PartialEq)]
pub struct AllOf<T>(pub Vec<T>);

/// A message that is a whole error or warning.
pub trait Problem: Into<Message> {
    /// `E` rejects a program, `W` warns, `R` stops a run and `U` is wrong usage. A code is never
    /// renumbered or reused, and `docs/errors/` explains each.
    fn code(&self) -> &'static str;
}

impl Argument {
    /// A variant's own name, by which a wording chooses: `{ $glyph -> [EnDash] an en dash … }`.
    pub fn choice(variant: impl Debug) -> Self {
        Argument::Text(format!("{variant:?}"))
    }
}

impl<T: Into<Argument>> From<AnyOf<T>> for Argument {
    fn from(AnyOf(items): AnyOf<T>) -> Self {
        Argument::AnyOf(items.into_iter().map(Into::into).collect())
    }
}

impl<T: Into<Argument>> From<AllOf<T>> for Argument {
    fn from(AllOf(items): AllOf<T>) -> Self {
        Argument::AllOf(items.into_iter().map(Into::into).collect())
    }
}

impl From<Message> for Argument {
    fn from(message: Message) -> Self {
        Argument::Phrase(message)
    }
}

/// Lets values of each type be a message's fields.
macro_rules! arguments {
    ($($ty:ty),* => |$value:ident| $argument:expr) => {
        $(impl From<$ty> for Argument {
            fn from($value: $ty) -> Self {
                $argument
            }
        })*
    };
}
arguments!(String, &str, char, bool => |value| Argument::Text(value.to_string()));
arguments!(i32, i64, u32, u64, usize => |value| Argument::Number(value as i128));

/// Declares one subject's messages as two enums: its problems, each with its code, and the phrases
/// that go into labels, help and other messages.
macro_rules! messages {
    (
        problems $problems:ident {
            $($(#[$doc:meta])* $problem:ident $({ $($field:ident: $ty:ty),* $(,)? })? = $code:literal,)*
        }
        phrases $phrases:ident { $($phrase:tt)* }
    ) => {
        messages!(enum $problems { $($(#[$doc])* $problem $({ $($field: $ty),* })?,)* });
        messages!(enum $phrases { $($phrase)* });

        impl $crate::diagnostic::message::Problem for $problems {
            fn code(&self) -> &'static str {
                match *self {
                    $(Self::$problem { .. } => $code,)*
                }
            }
        }

        #[cfg(test)]
        pub const CATALOGUE: [&[(&str, &[&str])]; 2] = [$problems::FIELDS, $phrases::FIELDS];
    };
    (enum $name:ident { $($(#[$doc:meta])* $variant:ident $({ $($field:ident: $ty:ty),* $(,)? })?,)* }) => {
        #[derive(Clone, Debug, PartialEq)]
        pub enum $name {
            $($(#[$doc])* $variant $({ $($field: $ty),* })?,)*
        }

        impl From<$name> for $crate::diagnostic::message::Message {
            fn from(message: $name) -> Self {
                match message {
                    $($name::$variant $({ $($field),* })? => Self {
                        id: concat!(stringify!($name), "-", stringify!($variant)),
                        arguments: vec![$($((stringify!($field), $field.into())),*)?],
                    },)*
                }
            }
        }

        impl From<$name> for $crate::diagnostic::message::Argument {
            fn from(message: $name) -> Self {
                Self::Phrase(message.into())
            }
        }

        #[cfg(test)]
        impl $name {
            /// Each variant's id, with its fields' names.
            const FIELDS: &[(&str, &[&str])] = &[$((
                concat!(stringify!($name), "-", stringify!($variant)),
                &[$($(stringify!($field)),*)?],
            ),)*];
        }
    };
}
pub(crate) use messages;
