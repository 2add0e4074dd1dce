//! What `qc generate` and `qc test-compiler` say about programs, and about a compiler's bugs.

use crate::diagnostic::message::{AllOf, Argument, Message, messages};

messages! {
    problems TestingProblem {
        CannotGenerate { language: String } = "U0003",
    }
    phrases TestingPhrase {
        Topic { topic: Topic },
        Spelt { spelling: String },
        Operator { operator: String, operands: usize },

        Quirk { quirk: Quirk },
        Within { outer: String, inner: String },
        Repeated { times: usize, spelling: String },
        Many { times: usize, things: Countable },
        AsIf { cause: Message },
        Blame { construct: Message },
        Unchecked { construct: String },

        Groups { operator: String, is_right: bool },
        GroupTogether { first: String, second: String, is_right: bool },
        ComesFirst { first: String, second: String },
        PrefixTakesMore { prefix: String, operator: String },
        BracketsIgnored,
        /// `other` is the name of a binary operator of the shared tree.
        ActsAs { operator: String, other: String },
        OperatorHabit { operator: String, habit: Misreading },
        StartsAtZero,
        Initialises { is_once: bool },
        SharesVariable,
        Printed { expression: String, actual: String, cause: Message, is_a_rule: bool, expected: String },

        Bug { number: usize, symptom: Message, is_beyond: bool },
        /// `kind` is the name of a kind of symptom.
        Symptom { kind: String },
        Caption { caption: Caption },
        NeverEnds { output: String },
        ThenFault { output: String, fault: String },
        ThenAnyFault { output: String },
        AnError { line: usize, message: String },
        Reason { symptom: Message, expected: String, actual: String },
        SeeBugs { count: usize, numbers: AllOf<usize> },
        Summary { bugs: usize, programs: usize },
        Unexplained { count: usize },
    }
}

/// What a generated program is about, where no one template names it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    Declarations,
    Chains,
    Brackets,
    Comparisons,
    NestedIfs,
    NestedLoops,
    IfsAndLoops,
    Blocks,
    Reentry,
    HiddenNames,
    ReusedNames,
    OneScope,
    JumpsForward,
    JumpsBack,
    Routines,
    LargePrograms,
    LongExpressions,
    Arrays,
    Matrices,
    Functions,
    Recursion,
    ArrayArguments,
    ObjectArguments,
    Objects,
    NestedObjects,
    Methods,
    Inheritance,
    OwnObject,
    Constructors,
    ObjectResults,
    Numbers,
    Comments,
    Spacing,
    Names,
    WholePrograms,
    StrayCharacters,
    MalformedNames,
    UnclosedComments,
    ReservedWords,
    MissingTokens,
    ExtraTokens,
    TokensAfterTheEnd,
    UndeclaredNames,
    NamesOutOfSight,
    DuplicateNames,
    MissingLabels,
    UnknownMembers,
    WrongUses,
}

/// Something about a program that is not a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quirk {
    Comment,
    LargeNumber,
    LeadingZero,
    NameDeclaredAgain,
    JumpBack,
    NegativeInput,
    LongName,
    NamesAlikeButForCase,
    NameLikeAKeyword,
    RareCharacters,
    NameOfATemporary,
    NameOfAnInstruction,
    OneLine,
    TokenPerLine,
    BlankLines,
    Tabs,
    NoLastLineEnd,
    WindowsLineEnds,
    NoSpaces,
}

/// What a program may have too many of for a compiler.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Countable {
    OperationsOnTheRight,
    OperationsOnTheLeft,
    Operations,
    InnerDeclarations,
    Declarations,
    Loops,
    Branches,
}

/// What a compiler does with an operator or a statement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Misreading {
    Exchanges,
    DropsLeft,
    DropsRight,
    DoesNothing,
    AlwaysTrue,
    NeverTrue,
    Inverted,
    RunsBoth,
    RunsOnce,
    TestsLast,
    TestsFirst,
    OneMore,
    OneLess,
}

/// A word or two that a report on a compiler's bug uses as a heading, or in place of a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Caption {
    Input,
    Expected,
    Actual,
    Cause,
    Also,
    Nothing,
    Working,
    Failing,
}

macro_rules! choices {
    ($($ty:ty),*) => {
        $(impl From<$ty> for Argument {
            fn from(variant: $ty) -> Self {
                Argument::choice(variant)
            }
        })*
    };
}
choices!(Topic, Quirk, Countable, Misreading, Caption);
