# Advice for the mistakes that are typical of one language or another.

## What the language lacks
HintProblem-NoSuchSpelling = this language has no { QUOTE($spelling) }
    .label = here
HintProblem-ForeignComment = comments are not written like this in this language
    .label = here
HintProblem-OnlyReserved = { QUOTE($word) } is reserved, but no statement uses it
    .label = here
HintProblem-MeansSomethingElse = { QUOTE($spelling) } is not used like this in this language
    .label = here
HintProblem-NoArraysHere = this language has no arrays
    .label = here
    .help = each variable holds one number, so use several
HintProblem-SizeAfterType = an array's size comes after its name, not after the type
    .label = here
HintProblem-ColonOpensBody = a body is not marked by `:` and indentation in this language
    .label = here
HintProblem-CodeFence = this is a Markdown code fence, not part of the program
    .label = here
    .help = remove the lines of three backquotes above and below the program; they came along when it was copied
HintProblem-SingleQuotes = text goes in double quotes in this language
    .label = here

## Numbers
HintProblem-NoFractions = this language has no fractions, so { QUOTE($number) } is not a number
    .label = here
    .help = every number is a whole one; to keep decimals, work in tenths or hundredths
HintProblem-SeparatorInNumber = the number { QUOTE($number) } has a separator in it
    .label = here
    .help = thousands are not set apart: `{ $digits }`
HintProblem-DecimalComma = the number { QUOTE($number) } has a decimal comma
    .label = here
    .help = a fraction is written with a point: `{ $with_point }`
HintProblem-NumberWithLetters = the number { QUOTE($number) } has letters in it
    .label = here
    .help = write it out in decimal digits, with nothing before or after them
HintProblem-NumberBeforeName = { QUOTE($word) } is neither a number nor a name
    .label = here
HintProblem-ProductWithoutSign = a product needs its `{ $sign }`
    .label = nothing joins these two
    .help = to multiply, write `{ $sign }` before the bracket
Advice-NoDigitFirst = a name cannot start with a digit
Advice-ProductOrName = a product needs its sign, as in `{ $product }`; and a name cannot start with a digit
Advice-DigitsOnBothSides = write `{ $whole }`, with digits on both sides of the point

## Statements
HintProblem-CallWithoutBrackets = a call of { QUOTE($name) } needs `()`
    .label = here
    .help = write `{ $name }()`, with any arguments between the parentheses
HintProblem-LoneName = { QUOTE($name) } by itself is not a statement
    .label = here
    .help = it is not a keyword, so it is read as the start of an assignment
HintProblem-BodyNeedsBlock = the body of this `{ $keyword }` has several statements, so it needs a block
    .label = this takes one statement as its body
    .help = put the statements between `{ $block }`; indentation means nothing to the compiler
HintProblem-DoubleEqualsIsComment = `==` starts a comment in this language, so the rest of this line is left out
    .label = this is not a comparison
    .help = equality is `= a b`
HintProblem-DoubleEqualsIsNotEqual = `==` means "not equal" in this language
    .label = this is `= =`
    .help = for "equal", write one `=`; if you do mean "not equal", write `= =` with a space
HintProblem-OutsideTheBody = this statement is indented as part of the `{ $keyword }`, but comes after it
    .label = this is outside the `{ $keyword }`
    .help = a body is one statement; for several, put them between `{ $block }`

## How this language writes what was meant
Advice-IsWritten = { $construct } is written `{ $example }`
Advice-MeansHere = in this language, `{ $symbol }` stands for { $construct }
Advice-Construct = { $which ->
    [Program] a program
    [Block] a block
    [Declare] a declaration
    [DeclareSeveral] a declaration of several variables
    [Array] an array's declaration
    [Assign] an assignment
    [Input] input
    [Output] output
    [If] a conditional statement
    [Else] a choice between two branches
    [While] a loop
    [Repeat] a loop
    [For] a loop
    [Label] a label
    [Goto] a jump
    [Function] a function
    [Return] a return
    [Class] a class
    [Add] addition
    [Subtract] subtraction
    [Multiply] multiplication
    [Divide] division
    [Remainder] the remainder
    [Negate] negation
    [Equal] "equal"
    [NotEqual] "not equal"
    [Less] "less than"
    [LessOrEqual] "less or equal"
    [Greater] "greater than"
    [GreaterOrEqual] "greater or equal"
    [And] "and"
    [Or] "or"
    [Not] "not"
   *[Brackets] grouping
}
Advice-HasTheForm = the grammar's rule is `{ $example }`
Advice-ConditionAndBody = the condition goes in `{ $condition }` and the body in `{ $block }`: `{ $example }`
Advice-AssignInFull = there is no `++` or `+=`; write it out: `{ $example }`
Advice-LineComment = a comment starts with `{ $open }` and runs to the end of the line
Advice-CommentBetweenTwo = a comment goes between two `{ $open }` signs: `{ $open } like this { $open }`
Advice-CommentBetween = a comment goes between `{ $open }` and `{ $close }`: `{ $open } like this { $close }`
Advice-LeaveCommentOut = leave the comment out, or write it as this language's description says

## What to do without
Advice-NoInputOrOutput = this language has no statements for input and output; a function takes its input as arguments, and returns its result
Advice-NoElse = there is no other branch; write a second test with the opposite condition
Advice-NoSwitch = test each case with a conditional statement of its own
Advice-NoEarlyExit = nothing leaves a loop or a program early; make the loop's condition say when to stop
Advice-NoGoto = there are no jumps; use a loop to go back, and a conditional statement to skip ahead
Advice-NoFunctions = there are no functions, and nothing is returned; the statements go in the one program
Advice-NoClasses = there are no classes or objects; keep the data in variables
Advice-NoClassesOrArrays = there are no objects or arrays; each variable holds one number
Advice-NoThis = there is no `this` or `self`; a method uses its object's members by their plain names
Advice-NoNew = there is no `new`, and nothing is freed; declaring a variable of a class or an array makes it
Advice-NoNull = there is no empty value; every variable holds a value of its own type
Advice-NoModifiers = words like `public`, `static` and `const` are not written here; leave this one out
Advice-NoVoid = there is no `void`; every function has a result type and returns a value, even one that is not used
Advice-NoExceptions = there are no exceptions; test for the bad case first
Advice-NoImports = a program is one file and needs no libraries; leave this line out
Advice-NoLibrary = there are no built-in mathematical functions; work it out with the operators
Advice-OnlyWholeNumbers = there are no fractions; every number is a whole one
Advice-NoTextType = there is no type for text or for characters of this name
Advice-NoTruthValues = there is no type for true and false; use the numbers 1 and 0
Advice-NoArrays = there are no arrays; each variable holds one number
Advice-NoLength = an array does not know its length; keep that in a variable of its own
Advice-NoLogic = a condition is one comparison; for "and", put one conditional statement inside another, and for "or", note the result of each test in a variable
Advice-NoNot = there is no "not"; use the opposite comparison
Advice-NoRemainder = there is no remainder; divide, multiply the quotient by the divisor, and subtract that
Advice-NoPower = there is no power operator; write the product out, or multiply in a loop
Advice-NoConditionalOperator = use a conditional statement, with an assignment in each branch
Advice-NoLessOrEqual = there is no less-or-equal: for `a <= b`, write `a < b + 1`
Advice-NoGreaterOrEqual = there is no greater-or-equal: for `a >= b`, write `a > b - 1`
Advice-ComparisonsAre = the only comparisons are { $list }
Advice-SymbolFor = `{ $symbol }` for { $construct }
Advice-WholeDivision = divide with `{ $sign }`, which drops the fraction when both numbers are whole
Advice-NoConversions = there are no conversions or casts; a whole number serves wherever a fraction is wanted
Advice-MemberWithPoint = a member is reached with a point: `object.member`

## Mistakes that any language invites
Advice-EndsWith = a statement ends with `{ $right }`, not `{ $wrong }`
Advice-OneVariableEach = `{ $keyword }` takes one variable; write a statement for each
Advice-OneValueEach = `{ $keyword }` takes one value; write a statement for each
Advice-OneNameEach = each variable has a declaration of its own: `{ $example }`
Advice-NameBeforeType = the name comes before its type, in a parameter as in a declaration: `{ $example }`
Advice-DeclarationsFirst = declarations come first, before any statement of their block
Advice-PlainStartingNumber = only a plain number, with no sign, can stand here; for any other starting value, assign it afterwards
Advice-NoSpaceInName = a name cannot have a space in it; join the words, as in `{ $joined }`
Advice-NoHyphenInName = a name cannot have a `-` in it; join the words
Advice-StatementsStartWith = this word is not a keyword; what comes here starts with { $keywords }
Advice-NeedsComparison = a condition needs a comparison; to test that a value is not zero, add `{ $not_equal } 0`
Advice-ArgumentsHaveNoTypes = a type is written where a name is declared; here, write the name alone
Advice-EmptyIndex = for one element, put its index between the brackets; for the whole array, write its name alone
Advice-OtherArrow = the arrow here is `{ $right }`, not `{ $wrong }`
Advice-NoStreamArrows = input and output take no `<<` or `>>`, and there are no shifts
Advice-NoChains = comparisons do not chain; a condition compares just two values
Advice-NothingAfterBlock = a block takes no `{ $terminator }` after its `{ $closer }`
Advice-NothingAfterCondition = the body follows its condition directly, with no `{ $terminator }` between
Advice-NoFinalMark = the program ends with its last `{ $last }`; there is no final `{ $mark }`
Advice-EndedEarly = the `{ $last }` before this has ended the program; look for one `{ $last }` too many, or a block that was never opened
Advice-ClosesNothing = the program has more `{ $close }` than `{ $open }`; this one is spare, or its `{ $open }` is missing
Advice-TwoValuesInARow = two values in a row need an operator between them, and a name cannot have a space in it

## Several languages
Advice-CountWithWhile = count with a variable and a `while`
Advice-NotEqualIsBang = not-equal is spelt `!=`
Advice-CompareWithTwo = to compare, write `==`
Advice-EmptyBlock = a block needs at least one statement
Advice-PlainEquals = a value is stored with a plain `=`
Advice-EqualsStores = `=` stores a value; to compare, write `==`

## Wolf
Advice-WolfName = `_` may only be a name's first character; try joining the words, as in `myTotal`
Advice-WolfNoRemainder = there is no remainder: for `a % b`, write `a - b * ( a / b )`
Advice-WolfPickComesBetween = `pick` comes between the two statements, before the `;` that ends the `if`: `if [ a < b ] then output a ; pick output b ; ;`
Advice-WolfOwnSemicolon = `if` and `while` end with a `;` of their own, after their body's: `if [ a < b ] then output a ; ;`
Advice-WolfNoSemicolonAfterEnd = a block takes no `;` after its `end`
Advice-WolfNegationIsColon = negation is written with a colon: `:5`
Advice-WolfPlainStartingNumber = a variable starts with a plain number; use `assign` afterwards for anything else
Advice-WolfNeedsStartingNumber = every variable needs a starting number: `whole x := 0 ;`
Advice-WolfColonEqualsDeclares = `:=` is only for `whole`; to change a variable, write `assign x = 1 ;`
Advice-WolfStartWithAssign = to change a variable, start with `assign`: `assign x = 1 ;`
Advice-WolfWhereToDeclare = variables are declared before `program`, or straight after a `begin`
Advice-WolfSquareCondition = a condition goes in square brackets: `[ a < b ]`
Advice-WolfOneComparison = a condition is one comparison; to combine two, nest one `if` in another
Advice-WolfBeginEnd = a block goes between `begin` and `end`
Advice-WolfNoDo = the body of a `while` follows its condition directly, with no `do`
Advice-WolfOneNameEach = a declaration has one name, with its starting number: `whole a := 0 ; whole b := 0 ;`

## P4
Advice-P4Name = a name is a capital letter, then letters and digits
Advice-P4NoElse = write a second `IFF` with the opposite test
Advice-P4CountWithLoop = count with a variable and a `Loop`
Advice-P4LessOrEqual = less-or-equal is spelt `= <`
Advice-P4GreaterOrEqual = greater-or-equal is spelt `= >`
Advice-P4NotEqual = not-equal is spelt `= =`; a single `=` tests for equality
Advice-P4InnerBlockColon = an inner block is a statement, so it ends with a colon too: `End :`
Advice-P4NoLastColon = no `:` follows the program's last `End`
Advice-P4ColonNotSemicolon = a statement ends with `:`, not `;`
Advice-P4NothingAfterNumber = a declaration has nothing after its number: `INT X 5`
Advice-P4OneColon = `IFF` or `Loop` and its body take one `:` in all, after the body
Advice-P4Declaration = a declaration is `INT`, a name and a plain starting number, with no `=`: `INT X 5`
Advice-P4WhereToDeclare = variables are declared before the first `Begin`, or straight after a `Begin`
Advice-P4SquareEverywhere = this language uses square brackets everywhere: `Output [ [ A + B ] * 2 ] :`
Advice-P4BeginEnd = a block goes between `Begin` and `End`
Advice-P4OnlyReserved = this word is reserved, but no statement uses it; leave it out
Advice-P4NoRemainder = there is no remainder: for `A % B`, write `A - B * [ A / B ]`
Advice-P4SquareArgument = what follows goes in square brackets: `Output [ X ] :`
Advice-P4OneEquals = a value is stored with one `=`: `X = 5 :`

## Q
Advice-QName = a name is a letter, then letters and digits
Advice-QLoop = a loop is a block, `^`, and a condition or a count: `{"{"} ++ i {"}"} ^ < i 10`
Advice-QNoParentheses = prefix notation needs no parentheses: `* + a b c` is (a + b) × c, and `f a b !` is a call
Advice-QNoCommas = arguments are separated by spaces, and declarations by `;`
Advice-QAnd = the operator comes first: `and a b`
Advice-QOr = the operator comes first: `or a b`
Advice-QEqualsIsComment = `==` starts a comment, so the rest of that line is left out; equality is `= a b`
Advice-QSetWithoutEquals = `set` takes no `=`: write `set x 5`
Advice-QAssignment = assignment is written `set x 5`
Advice-QIncrementFirst = `++` and `--` come before the variable: `++ i`
Advice-QOperatorFirst = an operator comes before its operands: write `+ a b`, not `a + b`
Advice-QSemicolonSeparates = `;` goes between statements or declarations, so the last one has none
Advice-QBlockFirst = the block comes first, then its condition: `{"{"} set x 1 {"}"} if < a b`
Advice-QNameFirst = the name comes first, then `:` and the type: `n:long`
Advice-QOneReturn = a function has one `return`, at its end; set a variable here and return that
Advice-QVarsNeedDo = `vars` must be followed by `do` and at least one statement
Advice-QStrayBang = `!` ends a call, but no function's name comes before it here; negation is `not`, and not-equal is `<>`
Advice-QFunctionChanged = this is a function's name, and only a variable can be changed
Advice-QCallEndsWithBang = a call ends with `!`: `f a b !`
Advice-QModuleEnd = a module ends with `end`
Advice-QEndClosesModule = `end` closes the whole module; a function with a body ends with its `return`, not with `end`
Advice-QNegativeNumber = `-` takes two operands; a negative number is `neg 5`
Advice-QShortOfOperand = an operator or a `set` before this is short of an operand: each takes two, as in `+ a b`
Advice-QArray = an array's size follows its type, as in `a:long[5]`; an element is set with `set a[0] 1`
Advice-QInfixOrSign = an operator comes before its operands: write `- n 1`, not `n - 1`; a negative number is `neg 5`
Advice-QNoCompound = there is no `+=`; write it out: `set x + x 1`
Advice-QNoStartingValue = a declaration takes no value; every variable starts at zero, so `set` it after `do`
Advice-QNeedsType = each name is declared with `:` and its type, as in `function twice:long n:long`
Advice-QNeedsDo = the statements of a function start with `do`, and `vars` comes before that
Advice-QNeedsReturn = a function ends with `return` and a value
Advice-QConditionAfterBlock = a block is followed by `if` and a condition, or by `^` and a count or a condition
Advice-QElseBlock = `else` takes a block; for another test, put it inside: `else {"{"} {"{"} set x 1 {"}"} if < a b {"}"}`
Advice-QStatementInFunction = statements go inside a function: `function main:long do set x 1 return x`

## Codecraft
Advice-CraftNoSwitch = use `if` and `else if`
Advice-CraftNoSemicolons = statements need no `;` after them; remove every one
Advice-CraftAnd = write `and`: `a < b and b < c`
Advice-CraftOr = write `or`: `a < b or b < c`
Advice-CraftNoNot = there is no "not"; compare with `false` instead: `done == false`
Advice-CraftLessOrEqual = the `=` comes second: `<=`
Advice-CraftGreaterOrEqual = the `=` comes second: `>=`
Advice-CraftInsideCraft = a program is written inside `craft {"{"} … {"}"}`
Advice-CraftNestedFunction = a function cannot be inside another function, an `if` or a `while`; move it out, straight into `craft`
Advice-CraftTextInQuotes = text goes in quotes, and commas go between values: `outputln("Hello, ", name)`
Advice-CraftEqualsCompares = `==` compares; to store a value, write one `=`
Advice-CraftStartWithFunction = a function starts with `function`: `function int twice(int n) {"{"} … {"}"}`
Advice-CraftStartWithVar = a declaration starts with `var`: `var int age = 10`
Advice-CraftTypeFirst = the type comes before the name: `var int age = 10`
Advice-CraftResultType = say what the function gives back, or `void` for nothing: `function void greet() {"{"} … {"}"}`
Advice-CraftParameters = each parameter is a type and a name: `function int add(int a, int b)`
Advice-CraftPlainSize = an array's size is a plain whole number, like `[10]`
Advice-CraftArrayParameter = an array cannot be a parameter; declare it above the function, which can then use it
Advice-CraftOneElementAtATime = an array's elements are set one at a time: `a[0] = 1`
Advice-CraftRoundCondition = the condition goes in parentheses: `if (a < b) {"{"} … {"}"}`
Advice-CraftBraces = a body always goes in braces, even a single statement: `{"{"} … {"}"}`
Advice-CraftNoNotWord = there is no `not`; compare with `false` instead: `done == false`
Advice-CraftReturnOnOneLine = a `return`'s value starts on the same line as the `return`
Advice-CraftInputFills = `input` takes the variable to fill, and no question: `input(age)`
Advice-CraftRoundArgument = what follows goes in parentheses: `outputln("Hello")`
Advice-CraftExtraBrace = a `{"}"}` above has closed `craft` already; look for one `{"}"}` too many
Advice-CraftCommas = commas go between the values, and text goes in double quotes: `outputln("Hello, ", name)`
Advice-CraftElseTakesNoCondition = `else` takes no condition; for another test, write `else if (a < b) {"{"} … {"}"}`
Advice-CraftElseFollowsIf = `else` comes straight after the `{"}"}` of an `if`, and only once
Advice-CraftInputTakesVariable = `input` takes only the variable to fill; print the question first: `output("Name? ") input(name)`
Advice-CraftReturnType = the result's type comes before the function's name: `function int twice(int n) {"{"} … {"}"}`
Advice-OneIndexEach = each index has its own brackets: `a[i][j]`

## COMP 422
Advice-CompName = a name starts with a letter
Advice-CompNoWhile = use `for (int i = 0; condition; i = i + 1)`
Advice-CompNotEqual = not-equal is spelt `<>`
Advice-CompNeedsElse = every `if` has an `else`, even an empty one: `if (a < b) then {"{"} … {"}"} else ;`
Advice-CompSemicolonAfterBrace = a class, a function, `program`, `if` and `for` each end with `;`, after the `{"}"}`
Advice-CompOwnSemicolon = `if` and `for` end with a `;` of their own, after their body's
Advice-CompNoStartingValue = a declaration takes no value; assign it after the last declaration
Advice-CompOneNameEach = each variable has a declaration of its own: `int a; int b;`
Advice-CompWhereToDeclare = variables are declared at the top of a function, before its first statement
Advice-CompCallIsNoStatement = a call is not a statement; assign its result: `unused = f();`
Advice-CompRoundArgument = what follows goes in parentheses: `return (x);`
Advice-CompNoChains = comparisons do not chain; put each in parentheses: `(a < b) and (b < c)`
Advice-CompForDeclares = a `for` declares its own variable: `for (int i = 0; i < 10; i = i + 1)`
Advice-CompMethodOutside = a class only declares its methods; define this one after the classes: `int Name::method() {"{"} … {"}"};`
Advice-CompProgramLast = there is no function `main`; the file ends with the main program: `program {"{"} … {"}"};`
Advice-CompOrder = classes come first, then functions, and `program` last
Advice-CompNoSemicolonBeforeElse = no `;` comes between the `{"}"}` and `else`; the `;` follows the whole `if`: `if (a < b) then {"{"} … {"}"} else {"{"} … {"}"};`
Advice-CompMethodName = a method is defined with `::` after its class: `int Box::area() {"{"} … {"}"};`
Advice-CompParameters = each parameter is a type and a name: `int add(int a, int b)`
Advice-CompPlainSize = an array's size is a plain whole number, even in a parameter: `int a[10]`
Advice-CompNoConstructors = a class has no constructors; declare the object, then set its members
Advice-CompFieldsFirst = a class lists its variables first, then its methods
