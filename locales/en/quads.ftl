# Listings of quadruples that cannot be read.

QuadsProblem-NoProgram = the listing has no `program` section
QuadsProblem-SecondProgram = there is already a `program` section
QuadsProblem-TextAfterProgram = nothing follows `program`
QuadsProblem-OutsideFunction = this is outside any function
    .help = put `program` on a line before the quadruples
QuadsProblem-ExternWithBody = an `extern` function has no quadruples
QuadsProblem-EmptyBody = this has no quadruples, not even `ENDPROC`
QuadsProblem-MalformedHeader = expected a name, then the result's type if there is one
QuadsProblem-MalformedVariable = expected a name, a type and perhaps `unset`
    .help = for example: `local m i64[3][3]`
QuadsProblem-LateParameter = parameters come before locals
QuadsProblem-MalformedDimension = each dimension is a size in brackets, and at most 1,000,000,000
QuadsProblem-ReferenceWithoutSize = a reference is an array, so it needs a size
QuadsProblem-ImpossibleVariable = { $reason }
QuadsProblem-NotAType = { QUOTE($word) } is not a type
    .help = the types are { $types }

QuadsProblem-NotAName = { QUOTE($word) } cannot be a name
QuadsProblem-ReservedName = { QUOTE($name) } is reserved
QuadsProblem-DeclaredTwice = { QUOTE($name) } is already declared
QuadsProblem-Undeclared = { QUOTE($name) } is not declared
    .help = declare it with `local NAME TYPE`; only a temporary like `t1` is declared by being written
QuadsProblem-UnknownFunction = there is no function { QUOTE($name) }

QuadsProblem-NumberUsedTwice = another quadruple of this function has this number
QuadsProblem-NoOperator = an operator must follow the number
QuadsProblem-NotAnOperator = { QUOTE($word) } is not an operator
QuadsProblem-NotATarget = a jump needs the number of a quadruple in its last column
QuadsProblem-UnknownTarget = this function has no quadruple { $number }

QuadsProblem-UnclosedQuote = this `{ $mark }` is never closed
QuadsProblem-UnknownEscape = this has an unknown escape
QuadsProblem-NotOneCharacter = single quotes hold exactly one character
QuadsProblem-NotAnInteger = { QUOTE($word) } is not an integer of 64 bits
QuadsProblem-NotANumber = { QUOTE($word) } is not a number

QuadsProblem-JumpIntoCall = this jumps into the middle of a call, without its `{ $skipped }`
    .label = the jump
    .help = a call runs its `ERA`, each `PARAM` and its `GOSUB` in turn; jump to the `ERA`, or past the `GOSUB`

QuadsProblem-NoVersion = a listing starts with its version
    .help = make the first line `quads { $latest }`
QuadsProblem-NewerVersion = this listing has version { $version }, and this qc reads up to { $latest }
    .help = use a newer qc

QuadsPhrase-Here = here
QuadsPhrase-NeededByCall = the call needs this
