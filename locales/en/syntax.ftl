# Lexical and syntax errors.

## Characters and tokens
SyntaxProblem-StrayCharacter = { QUOTE($found) } is not part of this language
    .label = here
SyntaxProblem-ColourCode = this is a terminal's colour code, not part of the program
    .label = here
    .help = it came along with output that was saved or copied; remove each one, or save the text again without colours
SyntaxProblem-ControlCharacter = the control character U+{ $code } is not part of this language
    .label = remove it, or move it into a comment
SyntaxProblem-NoText = this language has no text in quotes
    .label = here
    .help = a program works with numbers alone; words go in a comment
SyntaxProblem-UnclosedComment = this comment is never closed
    .label = it opens here
    .help = end it with `{ $closer }`
SyntaxProblem-CommentRunsOn = this comment is not closed on its line
    .label = it opens here
    .help = a `{ $mark }` comment ends at the next `{ $mark }`, not at the end of the line; close each one: `{ $mark } like this { $mark }`
SyntaxProblem-UnclosedQuote = this `{ $mark }` is never closed
    .label = the text starts here
    .help = put another `{ $mark }` where it ends
SyntaxProblem-StringOverLines = this string runs over the end of its line
    .label = it starts here, and takes in the next line too
    .help = if a `"` is missing, add it; for a new line inside the text, write `\n`
SyntaxProblem-NotOneCharacter = single quotes hold exactly one character
    .label = here
    .help = text of any other length goes in double quotes
SyntaxProblem-UnknownEscape = { QUOTE($escape) } is not an escape
    .label = here
    .help = the escapes are \n \t \r \0 \' \" and, for a backslash itself, \\
SyntaxPhrase-LexicalPrefix = { $prefix } line { $line }:

## Names
SyntaxProblem-AccentedName = { QUOTE($word) } cannot be a name, because of `{ $letter }`
    .label = here
    .help = names use only the letters a to z, without accents
SyntaxProblem-BadName = { QUOTE($word) } { $fault }
    .label = here
SyntaxPhrase-IsNoWord = is neither a keyword nor a name
SyntaxPhrase-HasUnderscore = has a `_`
SyntaxPhrase-HasInnerUnderscore = has a `_` inside it
SyntaxPhrase-StartsWithUnderscore = starts with `_`
SyntaxPhrase-StartsSmall = starts with a small letter
SyntaxPhrase-Matches = { $class } matches the pattern `{ $pattern }`
SyntaxPhrase-LooksLike = { $class } looks like `{ $example }`; its pattern is `{ $pattern }`

## Numbers
SyntaxProblem-NotANumber = { QUOTE($number) } is not a number in this language
    .label = here
SyntaxProblem-IncompleteNumber = the number { QUOTE($number) } is incomplete
    .label = here
    .help = write digits on both sides of the point, as in `0.5` or `5.0`
SyntaxProblem-LetterAfterDigits = the number { QUOTE($number) } has a letter or `_` after its digits
    .label = here
    .help = a name starts with a letter, and an exponent is `e` and digits
SyntaxProblem-LeadingZero = the number { QUOTE($number) } has a leading zero
    .label = here
    .help = leave out the zeros in front
SyntaxProblem-TrailingZero = the number { QUOTE($number) } has a trailing zero
    .label = here
    .help = a fraction does not end in 0 unless it is just `.0`: write `1.5` or `1.0`
SyntaxProblem-ExponentWithoutFraction = the number { QUOTE($number) } has an exponent but no fraction
    .label = here
    .help = a float always has a point: write `1.0e5`
SyntaxProblem-CapitalExponent = the number { QUOTE($number) } has a capital `E`
    .label = here
    .help = the exponent is marked with a small `e`
SyntaxProblem-LeadingZeroInExponent = the number { QUOTE($number) } has a leading zero in its exponent
    .label = here
    .help = leave out the zeros in front: write `1.0e5`

## Extensions
SyntaxProblem-Extension = { $what } is an extension
    .label = `--strict` refuses this
SyntaxProblem-LongToken = a name or number of more than { $most } characters is an extension
    .label = `--strict` refuses this
SyntaxProblem-LongComment = a comment of several lines is an extension
    .label = `--strict` refuses this
SyntaxProblem-AlphabetExtension = a name with `{ $letter }`, which is not among the letters a to z, is an extension
    .label = `--strict` refuses this
SyntaxPhrase-EmptyOutputBrackets = `outputln()` with empty brackets
SyntaxPhrase-ComparisonInBrackets = a comparison inside parentheses

## Grammar
SyntaxProblem-Unexpected = expected { $expected }, but found { QUOTE($found) }
    .label = not expected here
SyntaxProblem-EndsTooSoon = the file ends too soon: expected { $expected }
    .label = the file ends here
SyntaxProblem-NoProgram = there is no program here: expected { $expected }
    .label = the file ends here
SyntaxProblem-UnclosedBracket = this { QUOTE($opener) } is never closed
    .label = it opens here
    .help = add the `{ $closer }` just after the last thing that belongs inside
SyntaxProblem-NotAKeyword = { QUOTE($word) } is not a keyword
    .label = did you mean `{ $keyword }`?
SyntaxProblem-MissingOperand = { QUOTE($operator) } needs a value after it
    .label = nothing follows this on its line
SyntaxProblem-MissingAfter = `{ $missing }` is missing after { QUOTE($neighbour) }
    .label = add `{ $missing }` after this
SyntaxProblem-MissingBefore = `{ $missing }` is missing before { QUOTE($neighbour) }
    .label = add `{ $missing }` before this
SyntaxPhrase-AfterTheEnd = this is after the end of the program
SyntaxPhrase-ShouldComeBefore = `{ $closer }` is needed somewhere before this
SyntaxPhrase-CaseMatters = capital and small letters count as different
SyntaxProblem-KeywordAsName = { QUOTE($word) } is a keyword, so it cannot be a name
    .label = choose another name
SyntaxPhrase-Unfinished = nothing follows this on its line
SyntaxPhrase-SecondStatement = this is a second statement
SyntaxPhrase-TryWithout = try without the { QUOTE($text) }

## What could have come
SyntaxPhrase-Statement = a statement
SyntaxPhrase-Value = a value
SyntaxPhrase-Comparison = a comparison
SyntaxPhrase-Operator = an operator
SyntaxPhrase-Type = a type
SyntaxPhrase-OneOfTheTypes = a type ({ $types })
SyntaxPhrase-Name = a name
SyntaxPhrase-WholeNumber = a whole number
SyntaxPhrase-TheLike = the like
SyntaxPhrase-EndOfFile = the end of the file
