//! What the small machines' back ends refuse, or warn of.

use crate::diagnostic::message::messages;

messages! {
    problems WordsProblem {
        CallIntoC { machine: &'static str } = "E0810",
        TooLong { machine: &'static str, operations: usize } = "E0810",
        NothingToRun = "W0811",
    }
    phrases WordsPhrase {
        OtherEngines,
    }
}
