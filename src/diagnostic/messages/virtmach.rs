//! VirtMach's assembly files, the faults of its simulator, and the warning of its back end.

use crate::diagnostic::message::{Argument, messages};

messages! {
    problems VirtMachProblem {
        UnknownInstruction { word: String } = "E0801",
        WrongArgument { instruction: &'static str, wanted: VirtMachPhrase } = "E0802",
        NumberTooLarge { word: String, least: i64, greatest: i64 } = "E0802",
        Undefined { kind: AsmNameSpace, name: String } = "E0803",
        IllegalName { name: String } = "E0804",
        LineTooLong { characters: usize } = "E0805",
        NoInstructions = "E0805",
        NotTheSheetsName { name: String } = "E0806",
        CarriageReturns = "W0801",
        NoLastLineEnd = "W0801",
        LoneLabel { label: String } = "W0801",
        DefinedTwice { kind: AsmNameSpace, name: String } = "W0802",
        TakenAsStorage { word: String, instruction: &'static str } = "W0803",
        LargeStack { cells: u64, limit: u64 } = "W0810",

        EmptyStack { instruction: &'static str } = "R0801",
        NoSuchCell { instruction: &'static str, depth: i32, cells: usize, deepest: usize } = "R0801",
        StackFull { cells: u64 } = "R0801",
        RanOffTheEnd = "R0802",
        NotACharacter { code: i32 } = "R0803",
        QuotientOverflow { dividend: i32 } = "R0002",
    }
    phrases VirtMachPhrase {
        // Help with a word that is no instruction
        StorageTakesNoColon { name: String, value: String },
        NoComments,
        LabelNeedsColon { name: String },
        StorageNeedsValue { name: String },
        Instructions { names: String },

        // What an instruction takes, and what it was given
        TakesLabel,
        TakesVariable,
        TakesValue,
        TakesTwoVariables,
        IsANumber,
        MissingArgument,

        // Names
        FirstDefinition,
        OtherNameSpace { kind: AsmNameSpace, name: String },
        AddLabel { name: String },
        AddStorage { name: String },
        NameIsInstruction,
        NameForm,
        NameTooLong { characters: usize },
        SheetsNames { characters: usize },

        // Compiled programs
        LargeArray { cells: u64 },
        ShrinkArrays,
        TryGlobalStorage,
        DivisorIsZero,
        DeliberateStop,
    }
}

/// Labels and variables are separate, and may share a name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AsmNameSpace {
    Label,
    Variable,
}

impl From<AsmNameSpace> for Argument {
    fn from(kind: AsmNameSpace) -> Self {
        Argument::choice(kind)
    }
}
