//! Why a correct program cannot become native code, or may not link as expected.

use crate::diagnostic::message::messages;

messages! {
    problems NativeProblem {
        NotBuilt = "E0701",
        NoEngineHere = "E0701",
        /// With Cranelift's own words.
        Cranelift { reason: String } = "E0701",
        MissingCode = "E0701",
        FloatsInObject = "E0701",
        TooManyParameters { function: String, most: usize } = "E0701",
        GlobalsTooLarge { gibibytes: u64 } = "E0701",
        ReplacesLibrary { function: String } = "E0701",
        NamedLikeLibrary { function: String } = "W0701",
    }
    phrases NativePhrase {
        /// Comments in a C header.
        ExpectedFromC,
        GivesWayToMain,
    }
}
