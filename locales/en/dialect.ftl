# What is wrong with a dialect file, finding a program's language, and the words of `qc grammar`.

## Notation

DialectProblem-NoVersion = a dialect file starts with the line `dialect 1`
    .label = put it before this
    .help = `qc languages cs4280-wolf` prints a whole file to start from
DialectProblem-UnknownVersion = this file is in version { QUOTE($version) } of the format, but this qc reads version 1
    .label = here
    .help = get a newer qc
DialectProblem-NotUnderstood = qc does not understand this line
    .label = here
DialectProblem-UnknownPhrase = qc does not know the phrase { QUOTE($phrase) }
    .label = here
DialectProblem-NoGrammar = this dialect has no grammar
    .help = add a line `grammar`, and the handout's rules after it
DialectProblem-ExpectedRule = a rule starts with a nonterminal and an arrow
    .label = this is in no rule
    .help = write it like `<stat> -> print <exp> ;`, or start the line with `#` to make it a comment
DialectProblem-EmptyAlternative = an alternative is missing
    .label = nothing follows this
    .help = write `empty` for the empty alternative, and `"|"` in quotes for the language's own bar
DialectProblem-EmptyAmongItems = { QUOTE($word) } is a whole alternative, and cannot stand among items
    .label = here
    .help = put a `|` beside it; or, if it is the language's own keyword, put it in quotes
DialectProblem-MisplacedInRule = this cannot stand here in a rule
    .label = here
    .help = check that the brackets match; a meaning comes after a whole alternative, never inside brackets
DialectProblem-EmptyMeaning = `=>` has no meaning after it
    .label = here
    .help = if this is the language's own operator, write `"=>"` in quotes
DialectProblem-UnfinishedMeaning = this meaning stops too soon
    .label = more should follow this
    .help = check that the brackets match, and that `if` has its `then`, `while` its `do`, and `let` its `in`
DialectProblem-MisplacedInMeaning = this cannot stand here in a meaning
    .label = here
    .help = a meaning looks like `output {"$"}2`, `{"$"}1 := {"$"}3`, `if {"$"}3({"$"}2, {"$"}4) then {"$"}6` or `(a, b) a < b`; a `;` comes between statements, and a `|` before the next alternative
DialectProblem-NotAVerb = a meaning has no statement { QUOTE($word) }
    .label = here
    .help = whatever the handout calls them, they are `output`, `input`, `declare`, `block`, `if`, `while`, `repeat`, `label`, `goto` and `return`; any other primitive has its arguments in parentheses
DialectProblem-NotInMeaning = { QUOTE($found) } is not part of a meaning
    .label = here
    .help = the items are `{"$"}1`, `{"$"}2` and so on, and the logical operators are `and`, `or` and `not`
DialectProblem-Note = this is the handout's remark, not part of its grammar
    .label = delete this
    .help = blanks separate tokens: `= =` is two, and `==` is one
DialectProblem-BlanksInName = a nonterminal's name cannot have blanks in it
    .label = here
    .help = write it as one word, like `<program>`, wherever it is used
DialectProblem-NotAscii = a token cannot have `{ $found }` in it
    .label = here
    .help = a word processor may have put it for what was typed, as it puts `…` for `...`; tokens use only ASCII

DialectPhrase-HeaderLines = before the first section, a line starts with `name`, `aliases`, `course`, `term`, `extensions`, `target` (`virtmach`, `moon` or `quads`), `start` or `extends`; a section starts with `tokens`, `rules`, `precedence`, `grammar`, `hints`, `open` or `checks`, alone on a line
DialectPhrase-TokenLines = a line here looks like `identifier name /[a-z]+/`, `integer number /[0-9]+/`, `comment from # to #`, `comment from // to end of line`, `reserved then func` or `longest 8`
DialectPhrase-PrecedenceLines = a line here is `left`, `right`, `nonassoc` or `nearest`, and then tokens
DialectPhrase-HintLines = a hint looks like `found - after = expecting ~ => "a tilde negates"`, with at least one of the three tests
DialectPhrase-CheckLines = a line here is the course's number and the name of a check, like `11.1 unknown-variable`
DialectPhrase-RuleOutsideGrammar = put a line `grammar` before the handout's rules
DialectPhrase-QuoteArrow = if this is the language's own operator, write `"=>"` in quotes; the empty alternative is `empty`
DialectPhrase-EqualsInMeaning = in a meaning, `:=` assigns and `==` compares
DialectPhrase-Choices = the choices are { $choices }

## Nonterminals

DialectProblem-UndefinedRule = there is no rule for { QUOTE($name) }
    .label = used here
    .help = add one; or, if this is the language's own word, put it in quotes
DialectProblem-UndefinedToken = { QUOTE($name) } is not in the `tokens` section
    .label = so this would be a keyword
    .help = add a line like `{ $name } name /[a-z]+/` or `{ $name } number /[0-9]+/`; or, if it is a keyword, put it in quotes
DialectProblem-UnknownTerminal = the grammar has no { QUOTE($name) }
    .label = named here
DialectProblem-NoPrecedence = { QUOTE($name) } has no precedence
    .label = named here
    .help = add it to a line of the `precedence` section
DialectProblem-Unreachable = { QUOTE($name) } cannot be reached from the start symbol { QUOTE($start) }
    .label = no program can have this
    .help = use it in another rule, or delete it; the first rule is the start, unless the header has a `start` line
DialectProblem-Endless = { QUOTE($name) } never ends
    .label = each of its alternatives leads back to it, or to another such rule
    .help = give it an alternative that stops, such as `empty` or a single item
DialectProblem-Circular = { QUOTE($name) } can stand for itself and nothing more
    .label = by way of this
    .help = every program with it would have endlessly many trees; check for a missing token, or a repetition of something that can be empty

## Patterns

DialectProblem-BadPattern = this is not a regular expression: { $reason }
    .label = here
    .help = a backslash makes the next sign stand for itself, as in `\+` or `\(`
DialectProblem-AnchorInPattern = a token's pattern cannot have `^`, `$` or `\b`
    .label = here
    .help = it always matches a whole token, so leave them out; `\^` and `\$` are the signs themselves
DialectProblem-MatchesEmpty = this pattern matches where there is no text at all
    .label = here
    .help = a token has at least one character; try `+` in place of `*`
DialectProblem-MatchesNothing = this pattern matches nothing
    .label = here
    .help = a token starts with a visible ASCII character
DialectProblem-NumberWithoutDigits = this pattern matches { QUOTE($text) }, which has no digits to be its value
    .label = here
DialectProblem-Clash = { QUOTE($text) } is both { QUOTE($first) } and { QUOTE($second) }
    .label = this matches it
    .help = change one, so that no text matches both
DialectProblem-FixedClash = { QUOTE($text) } would be read as { QUOTE($name) }
    .label = used here
    .help = check the spelling of each against the handout
DialectProblem-TokenTwice = { QUOTE($name) } is defined as two different things
    .label = here
    .help = give one of them another name
DialectPhrase-AlsoMatches = this matches it too

## Meanings

DialectProblem-NoSuchItem = there is no `${ $number }`: this alternative has { $items ->
        [0] no items
        [one] one item
       *[other] { $items } items
    }
    .label = here
    .help = items are counted from 1, keywords and operators included
DialectProblem-FixedItem = `${ $number }` is { QUOTE($spelling) }, which has no meaning
    .label = here
    .help = keywords and operators count as items{ $count ->
        [0] , and this alternative has nothing else
       *[other] , so you may mean { $others }
    }
DialectProblem-UnknownPrimitive = { QUOTE($name) } is not a primitive, a parameter or a temporary
    .label = here
    .help = the handout's own words have no place in a meaning, and its items are `{"$"}1`, `{"$"}2` and so on; the reference for dialect files lists the primitives
DialectProblem-UnknownKind = { QUOTE($name) } is not a kind of parameter
    .label = here
    .help = the kinds are { $kinds }
DialectProblem-WrongArgumentCount = { QUOTE($name) } takes { $wanted ->
        [0] no arguments
        [one] one argument
       *[other] { $wanted } arguments
    }, not { $given }
    .label = here
DialectProblem-WrongKind = { $wanted } is needed here, but this is { $found }
    .label = { $found }
DialectProblem-WrongApplication = `${ $number }` is given { $given ->
        [one] one argument
       *[other] { $given } arguments
    }, but it is { $found }
    .label = here
    .help = each alternative of its rule needs a meaning with that many parameters, like `=> (a, b) a < b`
DialectProblem-MixedKinds = the alternatives of { QUOTE($name) } differ in kind
    .label = this is { $found }, not { $others }
    .help = a meaning may be missing, here or in a rule that this uses
DialectProblem-MixedList = { $found } cannot be joined to { $others }
    .label = this is { $found }
    .help = `;` and `[ ]` join things of one kind; `evaluate` makes a statement of a value
DialectProblem-NoList = there can be no list of this, since it is { $found }
    .label = here
    .help = give it its arguments, like `{"$"}3({"$"}2, {"$"}4)`
DialectProblem-StillWaiting = a meaning with parameters cannot end in one that still needs arguments
    .label = here
    .help = give it its arguments, like `{"$"}3(left)`
DialectProblem-StartKind = a whole program is a statement, but { QUOTE($name) } is { $found }
    .label = this is the start symbol
    .help = to print a value, give the rule a meaning like `=> output {"$"}1`
DialectProblem-NeedsMeaning = this alternative needs a meaning
    .label = qc cannot guess it
    .help = add one after it, like `=> {"$"}1 + {"$"}3`; `=> {"$"}2` passes an item on unchanged

DialectPhrase-One = { $sort ->
    [Nothing] nothing
    [Name] a name
    [Statement] a statement
    [Type] a type
    [Variable] a variable
    [Heading] a heading
    [Member] a member
    [Words] a description in quotes
   *[Value] a value
}
DialectPhrase-ListOf = a list of { $sort ->
    [Name] names
    [Type] types
    [Variable] variables
    [Heading] headings
    [Member] members
   *[Value] values
}
DialectPhrase-Waiting = a meaning that makes { $kind } from { $parameters ->
    [one] one argument
   *[other] { $parameters } arguments
}
DialectPhrase-ThisIs = this is { $kind }
DialectPhrase-ThisMakes = this makes { QUOTE($name) } { $kind }

## Conflicts

DialectProblem-Ambiguous = the grammar is ambiguous before { $next }
DialectProblem-NeedsLookahead = one token is not enough for the parser to choose before { $next }
DialectProblem-PrecedenceTwice = { QUOTE($name) } has a precedence already
    .label = named again here
DialectPhrase-Terminal = { QUOTE($text) }
DialectPhrase-EndOfProgram = the end of the program
DialectPhrase-Ends = this `{ $name }` could end before { $next }
DialectPhrase-OrEnds = or this `{ $name }` could
DialectPhrase-OrGoesOn = or this `{ $name }` could go on with { $next }
DialectPhrase-Both = { $first }, { $second }
DialectPhrase-ReadsBothWays =
    this program reads both ways at the dot:
        { $program }
    { $cure }
DialectPhrase-StartAlike =
    these programs need different choices at the dot:
        { $first }
        { $second }
    { $cure }
DialectPhrase-CureOperators = say how the operators group, in a `precedence` section with lines like `left { $token }`, loosest first
DialectPhrase-CureDangling = to give each `{ $token }` to the nearest one that can take it, add a `precedence` section with the line `nearest { $token }`
DialectPhrase-CureCloser = end the first with a token of its own; or, to have the parser always go on, add a `precedence` section with the line `nearest { $token }`
DialectPhrase-CureOverlap = the same text matches both, so change or delete one
DialectPhrase-CureLookahead = check whether the handout has a token that tells them apart; if not, write them out in the rule that uses them, so that the parser can choose later
DialectPhrase-CureLookaheadOrNearest =
    check whether the handout has a token that ends the first; if not, write it out in the rule that uses it, so that the parser can choose later
    or have it always go on, as a recursive-descent parser would, with a `precedence` section and the line `nearest { $token }`

## Extending

DialectProblem-UnknownBase = qc ships no dialect { QUOTE($name) }
    .label = here
    .help = `qc languages` lists them
DialectProblem-ExtendsTwice = a dialect extends only one other
    .label = this is the second
DialectProblem-NothingToChange = there is no { QUOTE($text) } to change
    .label = here
    .help = `+=`, `-=` and `remove` change what is inherited; spell it as that file does

## Limits

DialectProblem-TooLarge = this dialect has more than { $limit } { $what }
    .label = the limit is passed here
    .help = that is far more than a course's language needs, so check for a mistake
DialectProblem-Expansion = the dialect's meanings make more than { $limit } nodes for each token of this program
    .label = the limit is passed here
    .help = a meaning that has an item twice doubles at each level; `let t = {"$"}1 in …` works it out once
DialectProblem-AppliedTooDeeply = meanings are applied more than { $limit } deep
    .label = the limit is passed here
    .help = split the work into smaller steps
DialectPhrase-Bytes = bytes
DialectPhrase-LineBytes = bytes in one line
DialectPhrase-Productions = productions, counting each way to leave out optional parts
DialectPhrase-Items = items in one alternative
DialectPhrase-Terminals = keywords and operators
DialectPhrase-Patterns = patterns and comments
DialectPhrase-NestedBrackets = brackets inside one another
DialectPhrase-MeaningLength = tokens in one meaning
DialectPhrase-PatternBytes = bytes in one compiled pattern
DialectPhrase-AutomatonBytes = bytes in its scanner's automaton
DialectPhrase-States = LR(1) states
DialectPhrase-TableItems = LR(1) items

## Finding the language

DialectProblem-NoMeanings = the dialect { $name } has no meanings, so its programs can only be parsed
    .help = `qc check`, `--emit tokens` and `--emit parse-tree` work without them; to run a program, add `=> meaning` to the productions
DialectProblem-ReadAs = this file was read as { $name }, which it fits best
    .help = if it is in another language, say which with `--lang`; `qc languages` lists them
DialectProblem-UnknownLanguage = cannot tell which language this is
    .help = say which with `--lang`: { $names }, or a dialect that `qc languages` lists
        for a new term's language, write a dialect file; `qc languages NAME > my.dialect` gives one to start from
DialectProblem-NearestDialect = cannot tell which language this is; the nearest { $count ->
        [one] is
       *[other] are
    } { $names }
    .label = { $first } fits up to here
    .help = `--lang { $first }` shows its errors, and `qc languages` lists the other choices
        for a new term's language, start a dialect file with `qc languages { $first } > my.dialect`, edit it, and use `--lang my.dialect`
DialectProblem-SeveralDialects = this program fits { $names }
    .help = two terms may share a syntax and differ in meaning, so say which with `--lang`, as in `--lang { $first }`
DialectProblem-IsDialectFile = this is a dialect file, not a program
    .help = check it with `qc grammar { $name }`, or run a program in it with `qc --lang { $name } FILE`
DialectProblem-NoGrammarToShow = { $name } is not a source language, so it has no grammar

## qc grammar

DialectPhrase-Summary = { $name } has { $nonterminals ->
    [one] one nonterminal
   *[other] { $nonterminals } nonterminals
} and { $productions ->
    [one] one production
   *[other] { $productions } productions
}.
DialectPhrase-Nullable = { $count ->
    [0] Nothing is nullable.
   *[other] Nullable
}
DialectPhrase-Keywords = Keywords and operators
DialectPhrase-First = FIRST
DialectPhrase-Follow = FOLLOW
DialectPhrase-IsLl1 = The grammar is LL(1).
DialectPhrase-IsNotLl1 = The grammar is not LL(1).
DialectPhrase-Ll1Conflict = { $name } cannot choose on `{ $terminals }`: { $reason }
DialectPhrase-LeftRecursion = it recurs on the left; make it recur on the right, or use a loop
DialectPhrase-FirstMeetsFollow = it can be empty, and what can start it can also follow it
DialectPhrase-CommonPrefix = these start alike; factor out what they share
DialectPhrase-FirstsMeet = their FIRST sets overlap; write out their first nonterminals, then factor
DialectPhrase-Ll1Table = LL(1) table: each production, and the next tokens that choose it
