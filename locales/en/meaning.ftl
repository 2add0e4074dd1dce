# Names and types: what the semantic actions find wrong with a program that parses.

MeaningPhrase-CheckNumber = (check { $number })

## Names

MeaningProblem-Undeclared = the { $kind ->
       *[Variable] variable
        [Function] function
        [Class] class
    } { QUOTE($name) } is not declared
    .label = used here
    .help = declare the { $kind ->
       *[Variable] variable
        [Function] function
        [Class] class
    } before using it
MeaningProblem-TemporaryOutOfSight = the dialect's meaning for this uses a temporary that is out of sight
    .label = here
    .help = a temporary cannot be used in an initial value that is set once, at the start
MeaningProblem-DeclaredTwice = { QUOTE($name) } is already declared
    .label = declared again here
MeaningProblem-VariableCalled = { QUOTE($name) } is a variable, not a function
    .label = used here
    .help = only a function can be called
MeaningProblem-FunctionAsVariable = { QUOTE($name) } is a function, not a variable
    .label = used here
    .help = to call it, give it its arguments, even if there are none
MeaningProblem-SubroutineAsVariable = { QUOTE($name) } is a function, not a variable
    .label = used here
    .help = it has no value; to run it, jump to its name
MeaningProblem-MethodAsField = { QUOTE($name) } is a method, not a field
    .label = used here
    .help = to call it, add its arguments in parentheses
MeaningProblem-UnknownLabel = there is no label { QUOTE($name) }
    .label = the jump is here
    .help = mark the place to jump to with a label of this name
MeaningProblem-JumpCrossesFunction = the jump to { QUOTE($name) } would enter or leave a function
    .label = the jump is here
    .help = a jump and its label must be in the same function, or both outside any
MeaningProblem-UnknownMember = class `{ $class }` has no member { QUOTE($name) }
    .label = used here
MeaningProblem-NoConstructor = class `{ $class }` has no constructor
    .label = this gives it arguments
    .help = declare a constructor in the class; those of a base are not inherited
MeaningProblem-NotAnObject = { QUOTE($text) } is not an object, so it has no members
    .label = this is { $have }
MeaningProblem-ConstructsNoObject = { QUOTE($name) } is not an object, so it has no constructor
    .label = this is { $have }
    .help = remove the parentheses, and assign its value in a statement
MeaningProblem-ClassCycle = class { QUOTE($class) } contains itself: { $path }
    .label = the cycle closes here
    .help = an object holds its bases and members whole, so it would never end
MeaningProblem-MethodNeverDefined = the method { QUOTE($name) } is never defined
    .label = declared here
    .help = after the classes, define it as `{ $qualified }`
MeaningProblem-MethodNotDeclared = class `{ $class }` declares no method { QUOTE($name) }
    .label = defined here
    .help = list the method, with its parameters, inside the class
MeaningProblem-OverloadNotDeclared = class `{ $class }` declares no method `{ $heading }`
    .label = defined here
    .help = a definition repeats the parameter types of its declaration
MeaningProblem-DeclarationMismatch = { QUOTE($name) } does not match its declaration
    .label = here
    .help = the result and the parameters must have the same types in both
MeaningProblem-ReturnOutsideFunction = `return` is not inside a function
    .label = the main program has nothing to return to
MeaningProblem-OutsideLoop = `{ $keyword }` is not inside a loop
    .label = there is no loop around this
MeaningProblem-NestedDefinition = a function or class cannot be defined inside another statement
    .label = defined here
    .help = move it to the outermost level of the program
MeaningProblem-NotAMethod = only a method's definition can stand here
    .label = this is another kind of statement
MeaningProblem-ConstructorOutsideClass = this constructor belongs to no class
    .label = defined here
    .help = define it among the methods of its class
MeaningProblem-SubroutineRecurses = the function { QUOTE($name) } jumps to itself
    .label = the jump is here
    .help = it cannot run inside itself; use a loop
MeaningProblem-NoMain = the program has no function `main`
    .help = a run starts there: define a free function `main` with no parameters
MeaningProblem-MainHasParameters = `main` cannot have parameters
    .label = defined here
    .help = a run starts at the one function `main`, and gives it no arguments
MeaningProblem-SelfOutsideMethod = { QUOTE($word) } is not inside a method
    .label = there is no object here
    .help = it stands for the object on which a method was called
MeaningProblem-SelfAlone = { QUOTE($word) } must be followed by `.` and a member
    .label = it stands alone here
    .help = a method cannot pass, return or assign its whole object
MeaningProblem-RepeatsTooMuch = the dialect's meanings repeat more than { $limit } parts of this program
    .label = the limit is passed here
    .help = a meaning that uses a part twice doubles it; hold the part in a temporary, or nest less deeply
MeaningProblem-TooManyCopies = { QUOTE($name) } is called with too many different array sizes
    .label = declared here
    .help = a function with an open size is compiled once for each combination of sizes, and the copies may come to { $limit } operations in all

MeaningProblem-MayNotReturn = { QUOTE($name) } can reach its end without a `return`
    .label = it should give { $need }
    .help = { $gives_zero ->
       *[true] it then gives zero
        [false] using its value then stops the program
    }; add a `return` at the end
MeaningProblem-HidesMember = { QUOTE($name) } hides an inherited member
    .label = declared again here
    .help = the base's own methods still use the base's member; rename one if that is not meant
MeaningProblem-UnusedVariable = the variable { QUOTE($name) } is never used
    .label = declared here
    .help = remove it, or look for a misspelling where it was meant
MeaningProblem-HidesField = the variable { QUOTE($name) } hides a field
    .label = declared here
    .help = in this method the name means the variable; rename it if that is not meant
MeaningProblem-Overloaded = { QUOTE($name) } is overloaded
    .label = declared again here, with other parameters
    .help = the types of a call's arguments choose between them
MeaningProblem-PrivateMember = { QUOTE($name) } is private to class `{ $class }`
    .label = used here, outside that class's methods
    .help = make it public, or reach it through a public method
MeaningProblem-WrongCase = { QUOTE($written) } is taken for { QUOTE($declared) }
    .label = used here
    .help = capitals and small letters differ in names; spell it as it is declared

## Types

MeaningProblem-WrongAssignment = cannot store { $have } in { $need }
    .label = this is { $have }
MeaningProblem-WrongArgument = this argument is { $have }, but the parameter is { $need }
    .label = this is { $have }
MeaningProblem-WrongResult = this is { $have }, but the function returns { $need }
    .label = this is { $have }
MeaningProblem-WholeObject = a single value is needed here, not { $have }
    .label = this is a whole object
    .help = name one of its members, as in `object.member`
MeaningProblem-OpenArrayAssigned = an array with an open size cannot be assigned whole
    .label = its size is not written in its declaration
    .help = copy the elements one at a time, in a loop
MeaningProblem-UnreadableString = a string cannot be read
    .label = this is a string
    .help = only numbers can be read
MeaningProblem-NeedsNumber = { $user } needs a number, not { $have }
    .label = this is { $have }
MeaningProblem-CannotCompare = cannot compare { $left } with { $right }
MeaningProblem-WrongOperands = cannot use `{ $operator }` on { $left } and { $right }
MeaningProblem-StringAsOperand = a number is needed here, not a string
    .label = this is a string
    .help = a string can be assigned, passed, returned and written, but no operator takes one
MeaningProblem-SidesDiffer = this chooses between { $left } and { $right }
    .help = the two must both be numbers, or have the same type
MeaningProblem-WrongCondition = { $user } must be true or false, but this is { $have }
    .label = { $have }
    .help = compare it with something, to get true or false
MeaningProblem-ArgumentCount = { QUOTE($name) } takes { $wanted } { $wanted ->
        [one] argument
       *[other] arguments
    }, but is given { $given }
    .label = called here
MeaningProblem-NoOverloadTakes = no { QUOTE($name) } takes { $given } { $given ->
        [one] argument
       *[other] arguments
    }
    .label = called here
MeaningProblem-IndexNotWhole = an index must be a whole number, not { $have }
    .label = { $have }
MeaningProblem-TooManyIndices = too many indices: { QUOTE($text) } is already one element
    .label = this is { $have }
MeaningProblem-NotAnArray = { QUOTE($text) } is not an array, so it takes no index
    .label = this is { $have }
MeaningProblem-MissingIndices = { QUOTE($text) } needs { $missing } { $has_some ->
        [true] more{" "}
       *[false] {""}
    }{ $missing ->
        [one] index
       *[other] indices
    }
    .label = this is { $have }
    .help = pick one element, as in { QUOTE($example) }
MeaningProblem-IntegerTooLarge = this number does not fit in { $bits } bits
    .label = too large
    .help = a constant goes from { $least } to { $greatest }{ $can_widen ->
        [true] ; `--word 32` makes numbers 4 bytes wide
       *[false] {""}
    }
MeaningProblem-FloatTooLarge = this number does not fit in a float
    .label = too large
    .help = the largest float is about 1.8e308
MeaningProblem-ArrayWithValue = an array cannot be given a value where it is declared
    .label = remove this
    .help = set its elements one at a time: `a[0] = 1`
MeaningProblem-EmptyArray = an array needs at least one element
    .label = this is its size
MeaningProblem-SizeNotLiteral = an array's size must be written as a whole number
    .label = this is its size
MeaningProblem-MisplacedOpenSize = only a parameter can have an open size
    .label = no size is written here
    .help = say how many elements the array has, as in `[10]`
MeaningProblem-CallGivesNoValue = { QUOTE($name) } gives no value
    .label = its value is used here
    .help = call it on a line of its own, or give it a result type
MeaningProblem-VoidVariable = a variable cannot be `void`
    .label = this means no value at all
    .help = `void` is only for a function that gives nothing back
MeaningProblem-VoidReturnsValue = { QUOTE($name) } is `void`, so it cannot return a value
    .label = remove this, or give the function a result type
MeaningProblem-ConstructorReturnsValue = a constructor cannot return a value
    .label = remove this `return`
    .help = a constructor only sets the fields of its object
MeaningProblem-ReturnLacksValue = { QUOTE($name) } must return { $need }
    .label = this has no value
    .help = the value starts on the same line as the `return`
MeaningProblem-Extension = { $description } is an extension
    .label = `--strict` refuses this
    .help = the course's definition does not allow it
MeaningProblem-NoOverloadFits = no { QUOTE($name) } takes the arguments `({ $arguments })`
    .label = called here
MeaningProblem-AmbiguousCall = this call of { QUOTE($name) } fits more than one equally well
    .label = called here
    .help = give the arguments the exact types of the one that is meant, as with `2.0` for `2`
MeaningProblem-NotAssignable = this cannot be given a value
    .label = not a variable, an element or a field
MeaningProblem-ValueNotAllowed = a parameter or a field cannot be given a value where it is declared
    .label = remove this
MeaningProblem-OnlyIndexed = this array can only be used one element at a time
    .label = used whole here
    .help = an array of computed strings, or one whose elements start unset, cannot be passed or copied
MeaningProblem-FieldDoesNotFit = a field cannot hold { $have }
    .label = declared here
    .help = an object holds integers of up to 32 bits, floats, bools, literal strings, and arrays and objects of those

MeaningProblem-IntegerAsFloat = { $have } is used as { $need }
    .label = this is converted
    .help = the course wants equal types; write a constant with a point, as in `2.0`
MeaningProblem-Tolerated = { $description }
    .label = accepted, but not by the course's grammar
    .help = `--strict` refuses this
MeaningProblem-NotTolerated = { $description }
    .label = `--strict` refuses this
    .help = the course's definition does not allow it

## Limits

MeaningProblem-StatementsTooDeep = statements are nested more than { $limit } deep
    .label = the limit is passed here
    .help = split the work into smaller steps
MeaningProblem-OperatorsTooDeep = operators are nested more than { $limit } deep
    .label = the limit is passed here
    .help = split the work into smaller steps
MeaningProblem-ArrayTooLarge = this array holds more than { $limit } values
    .label = declared here
    .help = an array's size is all its dimensions multiplied together
MeaningProblem-ClassTooLarge = this class holds more than { $limit } values
    .label = declared here
    .help = an array's size is all its dimensions multiplied together

## Running a module

MeaningProblem-UnknownEntry = the module defines no function { QUOTE($name) }
MeaningProblem-EntryArgumentCount = `{ $name }` takes { $wanted } { $wanted ->
        [one] value
       *[other] values
    }, but is given { $given }
MeaningProblem-EntryArgument = { $reason }
MeaningProblem-EntryParameterType = `{ $name }` takes { $have }, which a command line cannot give

MeaningPhrase-NoFunctions = this module defines no function, so there is nothing to run
MeaningPhrase-ChooseFunction = choose a function to run, with `qc --entry NAME { $file } ARGUMENT...`:{ $rows }
MeaningPhrase-Arguments = its arguments are: { $usage }
MeaningPhrase-FunctionToRun = the function to run

## A type, with its article

MeaningPhrase-ANumber = a number
MeaningPhrase-AScalar = { A($name) }
MeaningPhrase-AnObject = an object of class { $class }
MeaningPhrase-AnArray = an array { $spelling }
MeaningPhrase-NoValue = no value

## What needs a number or a truth value

MeaningPhrase-Sign = a sign
MeaningPhrase-Operator = `{ $symbol }`
MeaningPhrase-Condition = a condition
MeaningPhrase-SideOf = each side of `{ $operator }`
MeaningPhrase-AfterNot = what follows `not`

## Labels

MeaningPhrase-DeclaredHere = declared here
MeaningPhrase-FirstDeclaredHere = first declared here
MeaningPhrase-DeclaredLater = declared only later, here
MeaningPhrase-DeclaredOutOfSight = declared here, out of sight
MeaningPhrase-DeclaredVoid = it is declared `void`
MeaningPhrase-InheritedFromHere = inherited from here
MeaningPhrase-FieldDeclaredHere = the field is declared here
MeaningPhrase-LabelIsHere = the label is here
MeaningPhrase-NotMain = this is not a free function of exactly that name
MeaningPhrase-Candidate = there is `{ $heading }`

## Help

MeaningPhrase-MoveDeclarationUp = move the declaration above its first use
MeaningPhrase-MemberOutOfReach = class `{ $class }` has a member of this name, which only its methods can use by itself; reach it through an object, or define this function as a method of `{ $class }`
MeaningPhrase-KnownOnlyInside = a name is known only inside the block or function that declares it
MeaningPhrase-ChooseAnotherName = choose another name
MeaningPhrase-NameInSight = a name in sight cannot be declared again, even in an inner block
MeaningPhrase-BracesMakeNoScope = braces make no new scope; assign to the first one, or choose another name
MeaningPhrase-DefineMethod = define `{ $heading }` as a method of `{ $class }`, with the same parameter types and result
MeaningPhrase-OneScope = a name is declared only once in a function or a main program; use the first one, or choose another name
MeaningPhrase-BaseOnlyOnce = a class can be a base only once
MeaningPhrase-MemberNeedsOwnName = each field and method of a class needs a name of its own
MeaningPhrase-NoOverloading = two functions cannot share a name, even with different parameters
MeaningPhrase-OverloadsMustDiffer = functions of one name must differ in their parameters' types or numbers of dimensions
MeaningPhrase-LabelIsUnique = a label is unique in the whole program
MeaningPhrase-NameOfSubroutine = a jump to this name runs the function, so no label can have it
MeaningPhrase-IntegerRange = { $need } goes from { $least } to { $greatest }
MeaningPhrase-OnlyWidening = a number converts only to a type that holds more, never to one that holds less
MeaningPhrase-QuotesMakeText = anything in quotes is text, even if it looks like something else
MeaningPhrase-MatchExactly = types and sizes must match exactly
MeaningPhrase-OpenSizeIsNotWritten = a written size fits only that same written size; leave the parameter's size open, as `[]`
MeaningPhrase-BoolsOnlyEqual = bools can only be equal or not equal
MeaningPhrase-ComparisonsDoNotChain = comparisons do not chain; compare twice and join the two with `and`
MeaningPhrase-StringWithString = a string compares with a string: put the character in double quotes
MeaningPhrase-SameTypes = both sides must be numbers, or have the same type
MeaningPhrase-RemainderOfWholeNumbers = `%` works on whole numbers
MeaningPhrase-BoolIsNoNumber = a bool is not a number, and never converts to one
MeaningPhrase-TextOnlyJoins = text can only be joined, with `+`

## What `--strict` refuses

MeaningPhrase-LabelNotVariable = a label that is not also a variable in scope
MeaningPhrase-ComparingBools = comparing two bools
MeaningPhrase-ComparingStrings = comparing two strings
MeaningPhrase-ComparingChars = comparing two chars
MeaningPhrase-JoiningOtherType = joining a string and another type
MeaningPhrase-UsingAs = using { $have } as { $need }
MeaningPhrase-SpellingAs = writing { QUOTE($written) } for { QUOTE($declared) }
