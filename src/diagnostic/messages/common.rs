//! What any part of the compiler may need to say.

use crate::diagnostic::message::messages;

messages! {
    problems CommonProblem {
        TooManyDiagnostics { shown: usize } = "W0504",
    }
    phrases Common {
        /// Words that are not qc's own, such as a hint in a dialect file.
        Verbatim { text: String },
        /// A piece of the user's program.
        Quoted { text: String },
        Error,
        Warning,
        Help,
        /// Rows of a call stack.
        CalledAt { function: String, place: String, times: u64 },
        MoreCalls { times: u64 },
        DidYouMean { name: String },
        /// The last two items of a list.
        Or { most: String, last: String },
        And { most: String, last: String },
    }
}
