//! Names and types: what the semantic actions find wrong with a program that parses.
//!
//! A field of type `Message` that is named `have`, `need` or after a side describes a type.

use crate::diagnostic::message::{Argument, Message, messages};

messages! {
    problems MeaningProblem {
        Undeclared { kind: NameKind, name: String } = "E0301",
        TemporaryOutOfSight = "E0301",
        DeclaredTwice { name: String } = "E0302",
        VariableCalled { name: String } = "E0303",
        FunctionAsVariable { name: String } = "E0303",
        SubroutineAsVariable { name: String } = "E0303",
        MethodAsField { name: String } = "E0303",
        UnknownLabel { name: String } = "E0304",
        JumpCrossesFunction { name: String } = "E0304",
        UnknownMember { class: String, name: String } = "E0305",
        NoConstructor { class: String } = "E0305",
        NotAnObject { text: String, have: Message } = "E0305",
        ConstructsNoObject { name: String, have: Message } = "E0305",
        ClassCycle { class: String, path: String } = "E0306",
        MethodNeverDefined { name: String, qualified: String } = "E0307",
        MethodNotDeclared { class: String, name: String } = "E0307",
        OverloadNotDeclared { class: String, heading: String } = "E0307",
        DeclarationMismatch { name: String } = "E0307",
        ReturnOutsideFunction = "E0308",
        OutsideLoop { keyword: String } = "E0308",
        NestedDefinition = "E0308",
        NotAMethod = "E0308",
        ConstructorOutsideClass = "E0308",
        SubroutineRecurses { name: String } = "E0308",
        NoMain = "E0310",
        MainHasParameters = "E0310",
        SelfOutsideMethod { word: String } = "E0311",
        SelfAlone { word: String } = "E0311",
        RepeatsTooMuch { limit: u64 } = "E0312",
        TooManyCopies { name: String, limit: u64 } = "E0312",

        WrongAssignment { have: Message, need: Message } = "E0401",
        WrongArgument { have: Message, need: Message } = "E0401",
        WrongResult { have: Message, need: Message } = "E0401",
        WholeObject { have: Message } = "E0401",
        OpenArrayAssigned = "E0401",
        UnreadableString = "E0401",
        NeedsNumber { user: MeaningPhrase, have: Message } = "E0402",
        CannotCompare { left: Message, right: Message } = "E0402",
        WrongOperands { operator: String, left: Message, right: Message } = "E0402",
        StringAsOperand = "E0402",
        SidesDiffer { left: Message, right: Message } = "E0402",
        WrongCondition { user: MeaningPhrase, have: Message } = "E0403",
        ArgumentCount { name: String, wanted: usize, given: usize } = "E0404",
        NoOverloadTakes { name: String, given: usize } = "E0404",
        IndexNotWhole { have: Message } = "E0405",
        TooManyIndices { text: String, have: Message } = "E0405",
        NotAnArray { text: String, have: Message } = "E0405",
        MissingIndices { text: String, missing: usize, has_some: bool, have: Message, example: String } = "E0405",
        IntegerTooLarge { bits: u32, least: i64, greatest: i64, can_widen: bool } = "E0406",
        FloatTooLarge = "E0406",
        ArrayWithValue = "E0407",
        EmptyArray = "E0407",
        SizeNotLiteral = "E0407",
        MisplacedOpenSize = "E0407",
        CallGivesNoValue { name: String } = "E0408",
        VoidVariable = "E0408",
        VoidReturnsValue { name: String } = "E0408",
        ConstructorReturnsValue = "E0408",
        ReturnLacksValue { name: String, need: Message } = "E0408",
        Extension { description: Message } = "E0409",
        NotTolerated { description: Message } = "E0409",
        NoOverloadFits { name: String, arguments: String } = "E0410",
        AmbiguousCall { name: String } = "E0410",
        NotAssignable = "E0401",
        ValueNotAllowed = "E0401",
        OnlyIndexed = "E0401",
        FieldDoesNotFit { have: Message } = "E0401",

        StatementsTooDeep { limit: usize } = "E0502",
        OperatorsTooDeep { limit: usize } = "E0502",
        ArrayTooLarge { limit: u64 } = "E0503",
        ClassTooLarge { limit: u64 } = "E0503",

        MayNotReturn { name: String, need: Message, gives_zero: bool } = "W0301",
        HidesMember { name: String } = "W0302",
        UnusedVariable { name: String } = "W0303",
        HidesField { name: String } = "W0304",
        Overloaded { name: String } = "W0305",
        PrivateMember { name: String, class: String } = "W0306",
        WrongCase { written: String, declared: String } = "W0307",
        IntegerAsFloat { have: Message, need: Message } = "W0401",
        Tolerated { description: Message } = "W0402",

        UnknownEntry { name: String } = "U0002",
        EntryArgumentCount { name: String, wanted: usize, given: usize } = "U0002",
        EntryArgument { reason: Message } = "U0002",
        EntryParameterType { name: String, have: Message } = "U0002",
    }
    phrases MeaningPhrase {
        CheckNumber { number: String },

        // Types
        ANumber,
        AScalar { name: String },
        AnObject { class: String },
        AnArray { spelling: String },
        NoValue,

        // What needs a number or a truth value
        Sign,
        Operator { symbol: String },
        Condition,
        SideOf { operator: String },
        AfterNot,

        // Labels
        DeclaredHere,
        FirstDeclaredHere,
        DeclaredLater,
        DeclaredOutOfSight,
        DeclaredVoid,
        InheritedFromHere,
        FieldDeclaredHere,
        LabelIsHere,
        NotMain,
        FunctionToRun,
        Candidate { heading: String },

        // Help
        MoveDeclarationUp,
        MemberOutOfReach { class: String },
        KnownOnlyInside,
        ChooseAnotherName,
        NameInSight,
        BracesMakeNoScope,
        OneScope,
        BaseOnlyOnce,
        DefineMethod { class: String, heading: String },
        MemberNeedsOwnName,
        NoOverloading,
        OverloadsMustDiffer,
        LabelIsUnique,
        NameOfSubroutine,
        IntegerRange { need: Message, least: i64, greatest: i64 },
        OnlyWidening,
        QuotesMakeText,
        MatchExactly,
        OpenSizeIsNotWritten,
        BoolsOnlyEqual,
        ComparisonsDoNotChain,
        StringWithString,
        SameTypes,
        RemainderOfWholeNumbers,
        BoolIsNoNumber,
        TextOnlyJoins,
        NoFunctions,
        ChooseFunction { file: String, rows: String },
        Arguments { usage: String },

        // Extensions
        LabelNotVariable,
        ComparingBools,
        ComparingStrings,
        ComparingChars,
        JoiningOtherType,
        UsingAs { have: Message, need: Message },
        SpellingAs { written: String, declared: String },
    }
}

/// What a name was meant to stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NameKind {
    Variable,
    Function,
    Class,
}

impl From<NameKind> for Argument {
    fn from(kind: NameKind) -> Self {
        Argument::choice(kind)
    }
}
