# Advice for the mistakes that are typical of one language or another.

## What the language lacks
HintProblem-NoSuchSpelling = this language has no { QUOTE($spelling) }
    .label = here
HintProblem-ForeignComment = comments are not written like this in this language
    .label = here

## Several languages
Advice-CountWithWhile = count with a variable and a `while`
Advice-NotEqualIsBang = not-equal is spelt `!=`
Advice-CompareWithTwo = to compare, write `==`
Advice-EmptyBlock = a block needs at least one statement
Advice-PlainEquals = a value is stored with a plain `=`
Advice-EqualsStores = `=` stores a value; to compare, write `==`
Advice-NoIncrement = there is no `++` or `+=`; write it out: `i = i + 1`

## Wolf
Advice-WolfComment = a comment goes between two `#` signs: `# like this #`
Advice-WolfName = `_` may only be a name's first character; try joining the words, as in `myTotal`
Advice-WolfNoLessOrEqual = there is no less-or-equal: for `a <= b`, write `a < b + 1`
Advice-WolfNoGreaterOrEqual = there is no greater-or-equal: for `a >= b`, write `a > b - 1`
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

## P4
Advice-P4Comment = a comment starts with `\` and runs to the end of the line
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

## Q
Advice-QComment = a comment starts with `==` and runs to the end of the line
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

## Codecraft
Advice-CraftComment = a comment starts with `#` and runs to the end of the line
Advice-CraftNoSwitch = use `if` and `else if`
Advice-CraftNoSemicolons = statements need no `;` after them; remove every one
Advice-CraftAnd = write `and`: `a < b and b < c`
Advice-CraftOr = write `or`: `a < b or b < c`
Advice-CraftNoNot = there is no "not"; compare with `false` instead: `done == false`
Advice-CraftLessOrEqual = the `=` comes second: `<=`
Advice-CraftGreaterOrEqual = the `=` comes second: `>=`
Advice-CraftNoPower = there is no power operator; multiply in a loop
Advice-CraftInsideCraft = a program is written inside `craft {"{"} … {"}"}`
Advice-CraftNestedFunction = a function cannot be inside another function, an `if` or a `while`; move it out, straight into `craft`
Advice-CraftTextInQuotes = text goes in quotes, and commas go between values: `outputln("Hello, ", name)`
Advice-CraftEqualsCompares = `==` compares; to store a value, write one `=`
Advice-CraftStartWithFunction = a function starts with `function`: `function int twice(int n) {"{"} … {"}"}`
Advice-CraftStartWithVar = a declaration starts with `var`: `var int age = 10`
Advice-CraftTypeFirst = the type comes before the name: `var int age = 10`
Advice-CraftResultType = say what the function gives back, or `void` for nothing: `function void greet() {"{"} … {"}"}`
Advice-CraftParameters = each parameter is a type and a name: `function int add(int a, int b)`
Advice-CraftSizeAfterName = an array's size comes after its name: `var int scores[10]`
Advice-CraftPlainSize = an array's size is a plain whole number, like `[10]`
Advice-CraftArrayParameter = an array cannot be a parameter; declare it above the function, which can then use it
Advice-CraftOneElementAtATime = an array's elements are set one at a time: `a[0] = 1`
Advice-CraftRoundCondition = the condition goes in parentheses: `if (a < b) {"{"} … {"}"}`
Advice-CraftBraces = a body always goes in braces, even a single statement: `{"{"} … {"}"}`
Advice-CraftNoNotWord = there is no `not`; compare with `false` instead: `done == false`
Advice-CraftReturnOnOneLine = a `return`'s value starts on the same line as the `return`
Advice-CraftInputFills = `input` takes the variable to fill: `input(age)`
Advice-CraftRoundArgument = what follows goes in parentheses: `outputln("Hello")`
Advice-CraftExtraBrace = a `{"}"}` above has closed `craft` already; look for one `{"}"}` too many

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
Advice-CompProgramLast = the file ends with the main program: `program {"{"} … {"}"};`
Advice-CompOrder = classes come first, then functions, and `program` last
