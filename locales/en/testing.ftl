# What `qc generate` and `qc test-compiler` say about programs, and about a compiler's bugs.

TestingProblem-CannotGenerate = no programs can be written in { $language }
    .help = it needs a source language whose programs can print a number; a dialect file needs its meanings

## What a program is about

TestingPhrase-Spelt = `{ $spelling }`
TestingPhrase-Operator = { $operands ->
    [1] `{ $operator }` with one operand
   *[other] the operator `{ $operator }`
}
TestingPhrase-Topic = { $topic ->
    [Declarations] declarations
    [Chains] chains of operators
    [Brackets] brackets
    [Comparisons] comparing expressions
    [NestedIfs] nested conditions
    [NestedLoops] nested loops
    [IfsAndLoops] conditions and loops together
    [Blocks] blocks with variables
    [Reentry] declarations in a loop
    [HiddenNames] names that hide others
    [ReusedNames] one name in two blocks
    [OneScope] names outside their block
    [JumpsForward] jumps forward
    [JumpsBack] jumps back
    [Routines] jumps to a function
    [LargePrograms] many variables, labels or passes
    [LongExpressions] long expressions
    [Arrays] arrays
    [Matrices] arrays of two dimensions
    [Functions] functions
    [Recursion] recursion
    [ArrayArguments] arrays as arguments
    [ObjectArguments] objects as arguments
    [Objects] objects
    [NestedObjects] objects in arrays and objects
    [Methods] methods
    [Inheritance] inheritance
    [OwnObject] a method naming its own object
    [Constructors] constructors
    [ObjectResults] objects as results
    [Numbers] large numbers
    [Comments] comments
    [Spacing] white space
    [Names] awkward names
    [StrayCharacters] refusing a stray character
    [MalformedNames] refusing a malformed name
    [UnclosedComments] refusing an unclosed comment
    [ReservedWords] refusing a keyword as a name
    [MissingTokens] refusing a missing token
    [ExtraTokens] refusing an extra token
    [TokensAfterTheEnd] refusing text after the end
    [UndeclaredNames] refusing an undeclared name
    [NamesOutOfSight] refusing a name out of sight
    [DuplicateNames] refusing a name declared twice
    [MissingLabels] refusing a jump to no label
    [UnknownMembers] refusing an unknown member
    [WrongUses] refusing wrong arguments or indices
   *[WholePrograms] whole programs
}

## The construct at fault

TestingPhrase-Blame = it seems to lie in { $construct }
TestingPhrase-Unchecked = the compiler is not { $construct }
TestingPhrase-Within = `{ $inner }` within `{ $outer }`
TestingPhrase-Repeated = having { $times } or more of `{ $spelling }`
TestingPhrase-Many = having { $times } or more { $things ->
    [OperationsOnTheRight] operations as the right operand of another; look at how a value is kept while the next is worked out
    [OperationsOnTheLeft] operations as the left operand of another; look at how a value is kept while the next is worked out
    [Operations] operations; look at how temporaries are made
    [InnerDeclarations] declarations in an inner block; look at how its variables are made and removed
    [Declarations] declarations; look at how variables are found
    [Loops] loops; look at how their labels are made
   *[Branches] conditions and loops; look at how their labels are made
}
TestingPhrase-AsIf = this program, unlike others, runs as if { $cause }
TestingPhrase-Quirk = { $quirk ->
    [Comment] the comment: the program works without it
    [LargeNumber] a number of three digits or more
    [LeadingZero] a number with a leading zero, which is still decimal
    [NameDeclaredAgain] a name that is declared in two blocks, as two variables
    [JumpBack] a jump back to an earlier label
    [NegativeInput] a negative number in the input
    [LongName] a long name, of which every character counts
    [NamesAlikeButForCase] capitals in a name: letter case matters
    [NameLikeAKeyword] a name that starts with a keyword
    [RareCharacters] how a name is spelt: the program works with plainer ones
    [NameOfATemporary] a name that the compiler also uses for a temporary or a label: the program works with another
    [NameOfAnInstruction] a name that is also an instruction of the machine
    [OneLine] the program being on one line
    [TokenPerLine] line ends within a statement
    [BlankLines] the blank lines
    [Tabs] the tabs between tokens
    [NoLastLineEnd] the last line, which has no line end
    [WindowsLineEnds] the line ends, which are CRLF
   *[NoSpaces] tokens with no space between them
}

## What a compiler does with it

TestingPhrase-Printed = { $is_a_rule ->
    [true] `{ $expression }` printed { $actual }; { $cause }, so it is { $expected }
   *[false] `{ $expression }` printed { $actual }, not { $expected }: { $cause }
}
TestingPhrase-Groups = `{ $operator }` groups to the { $is_right ->
    [true] right
   *[false] left
} here
TestingPhrase-GroupTogether = `{ $first }` and `{ $second }` are of one level, and group to the { $is_right ->
    [true] right
   *[false] left
} here
TestingPhrase-ComesFirst = `{ $first }` is worked out before `{ $second }` here
TestingPhrase-PrefixTakesMore = a `{ $prefix }` in front applies to the whole `{ $operator }` after it here, not just to its first operand
TestingPhrase-BracketsIgnored = the compiler ignores the brackets
TestingPhrase-ActsAs = the compiler takes `{ $operator }` for { $other ->
    [Add] addition
    [Sub] subtraction
    [Mul] multiplication
    [Div] division
    [Remainder] the remainder
    [Lt] "less than"
    [Le] "less or equal"
    [Gt] "greater than"
    [Ge] "greater or equal"
    [Eq] "equal"
    [Ne] "not equal"
    [And] "and"
   *[Or] "or"
}
TestingPhrase-OperatorHabit = { $habit ->
    [Exchanges] the compiler exchanges the operands of `{ $operator }`
    [DropsLeft] the compiler loses the left operand of `{ $operator }`
    [DropsRight] the compiler loses the right operand of `{ $operator }`
    [AlwaysTrue] `{ $operator }` acts as if its condition always held
    [NeverTrue] `{ $operator }` acts as if its condition never held
    [Inverted] `{ $operator }` acts on the opposite of its condition
    [RunsBoth] `{ $operator }` runs on into its second body after its first
    [RunsOnce] `{ $operator }` never makes a second pass
    [TestsLast] `{ $operator }` must test its condition before the first pass
    [TestsFirst] `{ $operator }` must make one pass before it tests its condition
    [OneMore] `{ $operator }` makes one pass too many
    [OneLess] `{ $operator }` makes one pass too few
   *[DoesNothing] the compiler ignores `{ $operator }`
}
TestingPhrase-StartsAtZero = variables start at 0, not at the values in their declarations
TestingPhrase-Initialises = { $is_once ->
    [true] a block's variables get their values only once; here they get them each time that it is entered
   *[false] a block's variables get their values each time that it is entered; here they get them once, at the start
}
TestingPhrase-SharesVariable = the inner declaration changes the outer variable; it must make a new one

## The report

TestingPhrase-Bug = Bug { $number }{ $is_beyond ->
    [true] {" "}(beyond the course)
   *[false] {""}
}: { $symptom }
TestingPhrase-Symptom = { $kind ->
    [Crash] the compiler crashes
    [Hang] the compiler does not finish
    [Refusal] a right program is refused
    [Acceptance] a wrong program is accepted
    [NoAssembly] no assembly is written
    [BadAssembly] the assembly has errors
    [Fault] the assembly stops with an error
    [MissingFault] the assembly runs past an error
    [Endless] the assembly never ends
   *[WrongOutput] the output is wrong
}
TestingPhrase-Caption = { $caption ->
    [Input] input
    [Expected] expected
    [Actual] actual
    [Cause] cause
    [Also] also
    [Working] These work:
    [Failing] These do not:
   *[Nothing] no output
}
TestingPhrase-NeverEnds = { $output }, and no end
TestingPhrase-ThenFault = { $output }, and then
    { $fault }
TestingPhrase-ThenAnyFault = { $output }, and then a run-time error
TestingPhrase-AnError = an error at line { $line }: { $message }
TestingPhrase-Reason = { $symptom } (expected: { $expected }; actual: { $actual })
TestingPhrase-SeeBugs = { $count ->
    [1] bug
   *[other] bugs
} { $numbers }
TestingPhrase-Summary = { $bugs ->
    [0] No bug
    [1] 1 bug
   *[other] { $bugs } bugs
} found in { $programs ->
    [1] 1 program
   *[other] { $programs } programs
}.
TestingPhrase-Unexplained = { $count ->
    [1] 1 more failure was
   *[other] { $count } more failures were
} not looked into. Mend the bugs above, and try again.
