# VirtMach's assembly files, the faults of its simulator, and the warning of its back end.

VirtMachProblem-UnknownInstruction = { QUOTE($word) } is not an instruction
    .label = unknown
VirtMachProblem-WrongArgument = `{ $instruction }` takes { $wanted }
VirtMachProblem-NumberTooLarge = { QUOTE($word) } is not a number that fits a word
    .label = write a whole number from { $least } to { $greatest }
VirtMachProblem-Undefined = there is no { $kind ->
    [Label] label
   *[Variable] variable
} `{ $name }`
    .label = not defined
VirtMachProblem-IllegalName = { QUOTE($name) } cannot be a name
VirtMachProblem-LineTooLong = this line is longer than the { $characters } characters that VirtMach reads
    .label = shorten it
VirtMachProblem-NoInstructions = the program has no instructions
    .help = the shortest program is `STOP`
VirtMachProblem-NotTheSheetsName = { QUOTE($name) } cannot be a name
VirtMachProblem-CarriageReturns = the course's machine would fail on this file: the lines end with carriage returns
    .label = the first such line
    .help = save the file with Unix (LF) line ends
VirtMachProblem-NoLastLineEnd = the course's machine would fail on this file: the last line has no line end
    .label = it would drop this line
    .help = end the file with a newline
VirtMachProblem-LoneLabel = the course's machine would fail on this file: a label is alone on its line
    .label = it needs an instruction
    .help = write `{ $label }: NOOP`
VirtMachProblem-DefinedTwice = the { $kind ->
    [Label] label
   *[Variable] variable
} { QUOTE($name) } is defined twice
    .label = this one is ignored
VirtMachProblem-TakenAsStorage = { QUOTE($word) } is not an instruction, so this line declares storage
    .label = never used
    .help = did you mean `{ $instruction }`?
VirtMachProblem-LargeStack = the program needs { $cells } stack cells, and the course's machine has { $limit }

VirtMachProblem-EmptyStack = `{ $instruction }` on an empty stack
    .label = there is no cell
    .help = each cell needs a `PUSH` first, and one `POP`
VirtMachProblem-NoSuchCell = `{ $instruction }` asks for cell { $depth }, but the stack has { $cells ->
    [one] 1 cell
   *[other] { $cells } cells
}
    .label = no such cell
    .help = the top cell is number 0, and the deepest is { $deepest }
VirtMachProblem-StackFull = the stack is full: the course's machine has { $cells } cells
    .label = one too many
    .help = look for a `PUSH` without its `POP`; without `--strict` the stack grows
VirtMachProblem-RanOffTheEnd = the program ran past its last instruction
    .label = nothing comes after this
    .help = end the program with `STOP`
VirtMachProblem-NotACharacter = { $code } is not the code of a character
    .label = written here
    .help = a program that declares `TEXTIO` writes Unicode code points
VirtMachProblem-QuotientOverflow = overflow: { $dividend } / -1 does not fit in a word
    .label = too large
    .help = to negate the least number and wrap, use `MULT -1`

VirtMachPhrase-StorageTakesNoColon = storage takes no colon: `{ $name } { $value }`
VirtMachPhrase-NoComments = VirtMach has no comments; remove this
VirtMachPhrase-LabelNeedsColon = a label needs a colon right after it: `{ $name }:`
VirtMachPhrase-StorageNeedsValue = storage needs a starting value: `{ $name } 0`
VirtMachPhrase-Instructions = the instructions are { $names }

VirtMachPhrase-TakesLabel = a label
VirtMachPhrase-TakesVariable = a variable
VirtMachPhrase-TakesValue = a variable or a number
VirtMachPhrase-TakesTwoVariables = two variables
VirtMachPhrase-IsANumber = this is a number
VirtMachPhrase-MissingArgument = something is missing after this

VirtMachPhrase-FirstDefinition = the first one counts
VirtMachPhrase-OtherNameSpace = `{ $name }` is a { $kind ->
    [Label] label
   *[Variable] variable
}, and labels and variables are separate
VirtMachPhrase-AddLabel = put `{ $name }:` before the instruction to go to
VirtMachPhrase-AddStorage = add the line `{ $name } 0` after the last `STOP`
VirtMachPhrase-NameIsInstruction = it is an instruction
VirtMachPhrase-NameForm = a name is a letter, then letters and digits
VirtMachPhrase-NameTooLong = the course's machine has room for { $characters } characters
VirtMachPhrase-SheetsNames = the course's sheet allows { $characters } characters at most

VirtMachPhrase-LargeArray = this array takes { $cells } cells
VirtMachPhrase-ShrinkArrays = qc's simulator runs it; for the course's machine, make the arrays smaller
VirtMachPhrase-TryGlobalStorage = qc's simulator runs it; for the course's machine, try `--storage global`
VirtMachPhrase-DivisorIsZero = the divisor is zero
VirtMachPhrase-DeliberateStop = compiled programs use `DIV 0` to stop at a run-time error, which the label names
