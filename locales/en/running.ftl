# Run-time errors, and the rules that the verifier holds quadruples to.

RunningProblem-DivisionByZero = division by zero: { $dividend } { $symbol } 0
    .label = the right side is zero here
    .help = test the divisor before dividing
RunningProblem-Overflow = overflow: { $calculation } does not fit in { $bits } bits
    .label = too large
    .help = whole numbers go from { $least } to { $greatest }
RunningProblem-OutOfRange = index { $index } is out of range: it must be from { $first } to { $last }
    .label = no element has this index
RunningPhrase-CountFromZero = positions count from 0, so the last of { $length } is { $last }
RunningProblem-NeverSet = `{ $name }` was never given a value
    .label = it is read here
    .help = give it a value before reading it
RunningProblem-NoResult = `{ $function }` ended without returning a value
    .label = its value is used here
    .help = end every way through the function with a `return`
RunningProblem-BadInput = expected { $wanted }, but read { QUOTE($word) }
    .label = while reading this
RunningProblem-InputTooLong = the input has a word or line of more than { $mebibytes } MiB
    .label = while reading this
RunningProblem-EndOfInput = expected { $wanted }, but the input has ended
    .label = while reading this
    .help = the program reads more than it was given
RunningProblem-StepLimit = the program was stopped after { $steps } { $steps ->
        [one] step
       *[other] steps
    }
    .label = it had got to here
    .help = look for a loop that never ends; if there is none, raise `--max-steps`
    .help-without-flags = look for a loop that never ends
RunningProblem-MemoryLimit = the program needs more than its { $size } of memory
    .label = it ran out here
    .help = look for calls that never end, text that keeps growing or a huge array; or raise `--max-memory`
    .help-without-flags = look for calls that never end, text that keeps growing or a huge array
RunningProblem-StackFull = there is no memory left for another call of this function
    .label = it ran out here
    .help = look for calls that never end

RunningPhrase-WantedLine = a line of text
RunningPhrase-WantedBool = `true` or `false`
RunningPhrase-WantedFlag = `true`, `false`, 1 or 0
RunningPhrase-WantedChar = one character
RunningPhrase-WantedNumber = a number
RunningPhrase-WantedWholeNumber = a whole number
RunningPhrase-WantedBetween = a whole number from { $least } to { $greatest }

RunningProblem-InvalidQuads = { $rule }
    .label = here

RunningPhrase-CellsOutsideArray = only an array that is not `unset` can hold cells
RunningPhrase-ArraySize = an array has from 1 to 1,000,000,000 cells
RunningPhrase-ParameterForm = a parameter is always set, and an array parameter is a reference
RunningPhrase-ReferenceForm = a reference cannot be global or `unset`, or hold strings
RunningPhrase-MissingEndProc = the last quadruple must be `ENDPROC`
RunningPhrase-CellResult = a function cannot return a cell
RunningPhrase-ProgramHeader = the program has no parameters and no result
RunningPhrase-MissingParameter = a parameter is missing

RunningPhrase-WrongType = `{ $operator }` does not work on { $ty }
RunningPhrase-WrongColumn = the { $column ->
        [0] first operand
        [1] second operand
       *[2] result
    } of `{ $operator }` must be { $wanted }
RunningPhrase-MisplacedChecked = `checked` belongs on integer arithmetic and on every conversion of a float to an integer
RunningPhrase-CheckNeedsUnset = `CHECK` needs a single variable that is declared `unset`
RunningPhrase-EmptyBounds = `VER` needs a low bound below its high bound
RunningPhrase-WrongResult = the value does not have the function's result type
RunningPhrase-LabelPlacedTwice = this label is placed twice
RunningPhrase-EarlyEndProc = `ENDPROC` must be last; `RETURN` leaves early
RunningPhrase-WrongConversion = `CONV` cannot turn this { $from } into { A($to) }
RunningPhrase-WrongElement = an array of { $held } has no { $wanted } elements
RunningPhrase-NotAReference = the result of `REF` must be declared with `ref`
RunningPhrase-ReferenceTooLarge = a reference must have its array's type, and no more cells
RunningPhrase-UnboundReference = a reference needs a `REF` before it, with no jump, jump target or call between
RunningPhrase-OnlyIndexed = an array that is `unset` or holds strings can only be indexed
RunningPhrase-ArraysDiffer = the arrays differ in type or in size

RunningPhrase-ArgumentCount = `{ $function }` takes { $count } { $count ->
        [one] argument
       *[other] arguments
    }
RunningPhrase-DoesNotReturn = `{ $function }` does not return { A($ty) }
RunningPhrase-NoEra = this `{ $operator }` has no matching `ERA`
RunningPhrase-NoGosub = the `ERA` before this has no `GOSUB`
RunningPhrase-ArgumentOrder = parameter { $position } comes next; they count from 0
RunningPhrase-ArgumentType = parameter { $position } of `{ $function }` is { A($ty) }

RunningPhrase-BlankColumn = `_`
RunningPhrase-ValueColumn = a value of type { $ty }
RunningPhrase-VariableColumn = a variable of type { $ty }
RunningPhrase-AnyColumn = a value
RunningPhrase-IndexColumn = an integer
RunningPhrase-NumberColumn = an integer constant
RunningPhrase-NameColumn = a string constant
RunningPhrase-ArrayColumn = an array
RunningPhrase-TargetColumn = the number of a quadruple in this function
RunningPhrase-CalleeColumn = a function
