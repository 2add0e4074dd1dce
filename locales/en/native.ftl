# Why a correct program cannot become native code, or may not link as expected.

NativeProblem-NotBuilt = cannot make native code: this qc was built without it
    .help = build qc again with `--features native`, or use `--engine vm`
NativeProblem-NoEngineHere = cannot make native code: there is no native engine for Windows on ARM
    .help = use `--engine vm`
NativeProblem-Cranelift = cannot make native code: { $reason }
NativeProblem-MissingCode = cannot make native code: the code is missing
NativeProblem-FloatsInObject = cannot make native code: an object file has no floats
NativeProblem-TooManyParameters = cannot make native code: `{ $function }` has more than { $most } parameters
    .label = declared here
    .help = pass an array instead
NativeProblem-GlobalsTooLarge = cannot make native code: the globals take more than { $gibibytes } GiB
    .help = a linker cannot place that much; make the arrays smaller
NativeProblem-ReplacesLibrary = cannot make native code: exporting `{ $function }` would replace the C library's own
    .label = defined here
    .help = give the function another name
NativeProblem-NamedLikeLibrary = C has its own `{ $function }`, which a C compiler may use in place of this one
    .label = defined here
    .help = call it through the header from `--emit header`, or give it another name

NativePhrase-ExpectedFromC = The module expects C to define these:
NativePhrase-GivesWayToMain = gives way to C's own `main`
