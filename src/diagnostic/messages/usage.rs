//! Requests that cannot be met, though the program itself may be right.

use crate::diagnostic::message::messages;

messages! {
    problems UsageProblem {
        NeedsLinking { name: String } = "E0309",
        TakesNoArguments = "U0003",
        NativeCannotTrace = "U0003",
        CompiledForAnotherEngine = "U0003",
        AssemblyHasNoQuadruples = "U0003",
        NotASourceLanguage { language: String, stage: UsagePhrase } = "U0003",
        NotAModule { language: String } = "U0003",
    }
    phrases UsagePhrase {
        OnlyDeclared,
        Tokens,
        SyntaxTree,
        SymbolTable,
    }
}
