# Requests that cannot be met, though the program itself may be right.

UsageProblem-NeedsLinking = `{ $name }` is called, but has no body
    .label = called here
    .help = define it, or run with `--link FILE`, naming the C source or object file that does
UsageProblem-TakesNoArguments = this program has no entry function and takes no arguments
    .help = one file runs at a time, and its input comes from standard input or `--input FILE`
UsageProblem-NativeCannotTrace = native code cannot be traced
    .help = trace it with `--engine vm`
UsageProblem-CompiledForAnotherEngine = this program was compiled for another engine
UsageProblem-AssemblyHasNoQuadruples = assembly comes after quadruples, and cannot be turned back into them
UsageProblem-NotASourceLanguage = { $language } is not a source language, so it has no { $stage }
UsageProblem-NotAModule = only a Q module links with C, and this is { $language }
    .help = `--engine native` runs any program as native code

UsagePhrase-OnlyDeclared = only declared here
UsagePhrase-Tokens = tokens
UsagePhrase-SyntaxTree = syntax tree
UsagePhrase-SymbolTable = symbol table
