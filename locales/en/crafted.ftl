# `.crafted` files that cannot be read, and programs that cannot be written as one.

CraftedProblem-EndsEarly = the file ends before `END,{ $section }`
    .label = this is the last row
    .help = it was cut short, or a `"` is never closed; build it again from its source
CraftedProblem-ExpectedEnd = expected `END,{ $section }`
CraftedProblem-ExtraLimits = expected `END,MEM_LIMITS` after the four rows of addresses
CraftedProblem-AfterTheEnd = this comes after `END,FUNCTIONS`, which ends the file
CraftedProblem-TooManyFields = this row has { $found } fields, but should have { $most }
CraftedProblem-EmptyField = field { $number } should be { $wanted }, but is empty
CraftedProblem-WrongField = field { $number } should be { $wanted }, but is { QUOTE($found) }

CraftedProblem-FunctionNeverEnds = `{ $name }` starts at quadruple { $first }, but no `ENDPROC` follows
CraftedProblem-FunctionsOverlap = `{ $name }` starts at quadruple { $first }, so it overlaps another function
CraftedProblem-FunctionNotSkipped = the program would run into `{ $name }`: it needs a `SKIP` before it
CraftedProblem-FunctionListedTwice = there are two functions called `{ $name }`
CraftedProblem-ParametersShareAddress = two parameters of `{ $name }` have the address { $address }
CraftedProblem-JumpIntoFunction = this jumps to quadruple { $target }, which is inside a function
CraftedProblem-JumpOutOfFunction = this jumps to quadruple { $target }, which is outside this function
CraftedProblem-JumpToNowhere = this jumps to quadruple { $target }, which does not exist: there are { $rows }, counted from 0

CraftedProblem-UnknownFunction = the file lists no function `{ $name }`
CraftedProblem-EraWithoutGosub = this `ERA` has no `GOSUB`
CraftedProblem-ParamWithoutEra = this `PARAM` has no `ERA` before it
CraftedProblem-GosubWithoutEra = this needs an `ERA,{ $name }` before it
CraftedProblem-NoSuchParameter = `{ $name }` has { $parameters } { $parameters ->
    [one] parameter
   *[other] parameters
}, counted from 0, so none is number { $number }
CraftedProblem-WrongArguments = `{ $name }` needs one `PARAM` for each of its { $parameters } { $parameters ->
    [one] parameter
   *[other] parameters
}
CraftedProblem-ResultOfVoid = `{ $name }` is void, so it has no result for { $field }
CraftedProblem-ReturnFromVoid = `{ $name }` is void, so it cannot return a value
CraftedProblem-OutsideFunction = this `{ $operator }` is in none of the listed functions

CraftedProblem-WrongOperands = `{ $operator }` does not work on { A($left) } and { A($right) }
CraftedProblem-WrongType = this needs { A($wanted) }, but has { A($found) }
CraftedProblem-WrongConstant = { $address } holds { A($ty) }, and { QUOTE($text) } is not one
CraftedProblem-ConstantGivenTwice = the constant { $address } already has a value
CraftedProblem-ConstantNotGiven = no row gives the constant { $address } a value
CraftedProblem-ConstantSet = { $field } is a constant, so it cannot be set
CraftedProblem-ConstantIndexed = { $address } is a constant, not an array
CraftedProblem-NoAddress = an address is missing
CraftedProblem-NoAcum = no `ACUM` before this puts an address in { $address }
CraftedProblem-AddressNotInUse = { $address } is not in use: the { $scope } { $ty } addresses end before { $limit }

CraftedProblem-CannotHold = a .crafted file cannot hold { $what }
    .label = it is here
CraftedProblem-SegmentFull = a .crafted file holds at most { $most } { $scope } { $ty } cells
    .label = this needs one more
CraftedProblem-NoRoomFor = a .crafted file holds at most { $most } { $scope } { $ty } cells, so there is no room for `{ $name }`
    .label = first used here

CraftedPhrase-InThisRow = in this row
CraftedPhrase-StartsThere = as this says, it starts there
CraftedPhrase-QuoteCommas = text with a comma in it goes in double quotes
CraftedPhrase-BuildAgain = the file was edited or damaged; build it again from its source
CraftedPhrase-UseQuads = `--emit quads` writes a .quads file, which holds any program

CraftedPhrase-NextFreeAddress = the next free { $scope } { $ty } address, from { $first } to { $last }
CraftedPhrase-Operator = an operator or `END,QUADRUPLES`
CraftedPhrase-Nothing = nothing
CraftedPhrase-WholeNumber = a whole number
CraftedPhrase-ArrayAddress = an array's first address
CraftedPhrase-AddressInParentheses = an address in parentheses
CraftedPhrase-Address = an address
CraftedPhrase-ConstantAddress = a constant's address or `END,CONSTANTS`
CraftedPhrase-ConstantValue = the constant's value
CraftedPhrase-TypeNumber = a type from 0 to 5
CraftedPhrase-ParameterCount = the number of parameters
CraftedPhrase-FirstQuadruple = the number of the function's first quadruple
CraftedPhrase-ParameterAddress = a parameter's local address
CraftedPhrase-TypeOfAddress = { $number }, the type of the address
CraftedPhrase-Name = a name

CraftedPhrase-NumberJoinedToText = a number joined to text
CraftedPhrase-ZeroedArrays = this language's arrays and objects
CraftedPhrase-NarrowOverflowCheck = an overflow check on fewer than 64 bits
CraftedPhrase-OtherInputOrOutput = this kind of input or output
CraftedPhrase-OptimisedChecks = the checks of an optimised listing
CraftedPhrase-CallIntoC = a call into C
