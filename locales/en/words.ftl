# What the small machines' back ends refuse, or warn of.

WordsProblem-CallIntoC = { $machine } cannot call into C
    .label = this function has no body
WordsProblem-TooLong = the program is too long for { $machine }: over { $operations } operations on words
    .label = the limit is reached here
WordsProblem-NothingToRun = the assembly does nothing, since it calls none of the module's functions

WordsPhrase-OtherEngines = the `vm` and `native` engines have no such limit; `--emit quads` writes a file that they run
