//! Moon: its assembler, its simulator and its back end.

use crate::diagnostic::message::messages;

messages! {
    problems MoonProblem {
        // Lines that cannot be read
        Unexpected { wanted: MoonPhrase, text: String } = "E1101",
        LineEndsEarly { wanted: MoonPhrase } = "E1101",
        UnknownInstruction { name: String } = "E1101",
        ColonAfterLabel = "E1101",
        NoSuchRegister { text: String } = "E1101",
        Fraction { text: String } = "E1101",
        UnclosedString = "E1101",
        ConstantOutOfRange { text: String, greatest: i64 } = "E1102",
        ByteOutOfRange { text: String } = "E1102",

        // Symbols
        UndefinedSymbol { name: String } = "E1103",
        DefinedTwice { name: String } = "E1104",
        PredefinedSymbol { name: String } = "E1104",
        ReservedSymbol { name: String } = "E1104",
        NoEntry = "E1105",
        SecondEntry = "E1105",

        // Addresses
        Unaligned { address: i64 } = "E1106",
        PlacedOutsideMemory { address: i64, size: i32 } = "E1107",
        OverlapsSymbol { address: i64 } = "E1107",

        // What the course's simulator takes otherwise than its writer meant, or not at all
        CarriageReturn = "W1101",
        ByteOrderMark = "W1101",
        OddBlank = "W1101",
        LongLine { most: usize } = "W1101",
        InstructionAsLabel { name: String, lower: String } = "W1102",
        SymbolCut { name: String, value: i64, taken: i32 } = "W1103",
        WordWraps { text: String, taken: i32 } = "W1103",
        ShiftOutOfRange { count: i32, taken: i32 } = "W1103",
        Overlaps { address: i64 } = "W1104",

        // Compiling
        TooLarge { needed: i64, size: i32, code: i64, data: i64, stack: i64 } = "E1110",
        FarTooLarge { needed: i64, size: i32 } = "E1110",

        // Running
        OutOfMemory { size: i32 } = "R0009",
        AddressOutsideMemory { address: i32, last: i32 } = "R1101",
        AddressUnaligned { address: i32 } = "R1101",
        StoreIntoCode { address: i32 } = "R1102",
        RanPastCode { address: i32 } = "R1103",
        JumpedOutOfCode { address: i32 } = "R1103",
        EntryIsNotCode { address: i32 } = "R1103",
    }
    phrases MoonPhrase {
        // What a line should have had
        Statement,
        Register,
        Number,
        NumberOrSymbol,
        ByteOrString,
        Mark { mark: char },
        EndOfLine,

        // Labels
        FirstHere,
        AlreadyThere,
        DivisorIsZero,
        LargeArray { bytes: u64 },

        // Help
        WrittenAs { pattern: String },
        LowerCase { name: String },
        CommentMark,
        SymbolSpelling,
        RegisterNames,
        NameTheLibrary,
        InAnotherFile { file: String, line: usize },
        DeliberateStop,
    }
}
