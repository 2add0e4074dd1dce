//! Listings of quadruples that cannot be read.

use crate::diagnostic::message::{Message, messages};

messages! {
    problems QuadsProblem {
        // Sections and declarations
        NoProgram = "E0601",
        SecondProgram = "E0601",
        TextAfterProgram = "E0601",
        OutsideFunction = "E0601",
        ExternWithBody = "E0601",
        EmptyBody = "E0601",
        MalformedHeader = "E0601",
        MalformedVariable = "E0601",
        LateParameter = "E0601",
        MalformedDimension = "E0601",
        ReferenceWithoutSize = "E0601",
        /// The verifier's reason for refusing a variable.
        ImpossibleVariable { reason: Message } = "E0601",
        NotAType { word: String, types: String } = "E0601",

        // Names
        NotAName { word: String } = "E0601",
        ReservedName { name: String } = "E0601",
        DeclaredTwice { name: String } = "E0601",
        Undeclared { name: String } = "E0601",
        UnknownFunction { name: String } = "E0601",

        // Quadruples
        NumberUsedTwice = "E0601",
        NoOperator = "E0601",
        NotAnOperator { word: String } = "E0601",
        NotATarget = "E0601",
        UnknownTarget { number: u64 } = "E0601",

        // Constants
        UnclosedQuote { mark: char } = "E0601",
        UnknownEscape = "E0601",
        NotOneCharacter = "E0601",
        NotAnInteger { word: String } = "E0601",
        NotANumber { word: String } = "E0601",

        JumpIntoCall { skipped: &'static str } = "E0602",

        NoVersion { latest: u32 } = "E0603",
        NewerVersion { version: u32, latest: u32 } = "E0603",
    }
    phrases QuadsPhrase {
        Here,
        NeededByCall,
    }
}
