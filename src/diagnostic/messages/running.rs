//! Run-time errors, and the rules that the verifier holds quadruples to.

use crate::diagnostic::message::{Message, messages};

messages! {
    problems RunningProblem {
        /// Values are in their printed form, since they may be floats.
        DivisionByZero { dividend: String, symbol: &'static str } = "R0001",
        Overflow { calculation: String, bits: u32, least: i64, greatest: i64 } = "R0002",
        OutOfRange { index: String, first: i64, last: i64 } = "R0003",
        NeverSet { name: String } = "R0004",
        NoResult { function: String } = "R0005",
        BadInput { wanted: RunningPhrase, word: String } = "R0006",
        InputTooLong { mebibytes: usize } = "R0006",
        EndOfInput { wanted: RunningPhrase } = "R0007",
        StepLimit { steps: u64 } = "R0008",
        MemoryLimit { size: String } = "R0009",
        /// In code that is linked with C, whose stack has a size of its own.
        StackFull = "R0009",
        InvalidQuads { rule: RunningPhrase } = "E0602",
    }
    phrases RunningPhrase {
        CountFromZero { length: i64, last: i64 },

        // What a program was waiting to read
        WantedLine,
        WantedBool,
        WantedFlag,
        WantedChar,
        WantedNumber,
        WantedWholeNumber,
        WantedBetween { least: i64, greatest: i64 },

        // The rules for variables and functions
        CellsOutsideArray,
        ArraySize,
        ParameterForm,
        ReferenceForm,
        MissingEndProc,
        CellResult,
        ProgramHeader,
        MissingParameter,

        // The rules for one quadruple
        WrongType { operator: &'static str, ty: &'static str },
        WrongColumn { column: usize, operator: &'static str, wanted: Message },
        MisplacedChecked,
        CheckNeedsUnset,
        EmptyBounds,
        WrongResult,
        LabelPlacedTwice,
        EarlyEndProc,
        WrongConversion { from: &'static str, to: &'static str },
        WrongElement { held: &'static str, wanted: &'static str },
        NotAReference,
        ReferenceTooLarge,
        UnboundReference,
        OnlyIndexed,
        ArraysDiffer,

        // The rules for calls
        ArgumentCount { function: String, count: usize },
        DoesNotReturn { function: String, ty: &'static str },
        NoEra { operator: &'static str },
        NoGosub,
        ArgumentOrder { position: usize },
        ArgumentType { position: usize, function: String, ty: &'static str },

        // What a column must hold
        BlankColumn,
        ValueColumn { ty: &'static str },
        VariableColumn { ty: &'static str },
        AnyColumn,
        IndexColumn,
        NumberColumn,
        NameColumn,
        ArrayColumn,
        TargetColumn,
        CalleeColumn,
    }
}
