# Files that cannot be read, and characters that are not what they seem.

SourceProblem-TooLarge = the file is larger than { $mebibytes } MiB, the most that qc reads
    .help = check that this is the program, not its data or output
SourceProblem-Binary = this is not a text file
    .help = save the program as plain text; a word processor's document or a PDF will not do
SourceProblem-RichText = this file was saved as rich text
    .help = save the program as plain text; in TextEdit, choose Format › Make Plain Text first
SourceProblem-NotUtf8 = some of this file is not UTF-8, and is read as Windows-1252 (Western European)
    .label = read as { QUOTE($read_as) }
    .help = check the letters from here on, and save the file as UTF-8
SourceProblem-LookAlike = `{ $found }` is { $glyph }, not `{ $instead }`
    .label = type `{ $instead }` here
    .help = text pasted from a PDF or a word processor often has these; replace every one like it

SourcePhrase-Glyph = { $glyph ->
    [CurlyDoubleQuote] a curly double quote
    [CurlySingleQuote] a curly single quote
    [EnDash] an en dash
    [EmDash] an em dash
    [TypesetMinusSign] a typeset minus sign
    [TypesetHyphen] a typeset hyphen
    [TypesetMultiplicationSign] a typeset multiplication sign
    [TypesetDivisionSign] a typeset division sign
    [TypesetLessOrEqualSign] a typeset less-or-equal sign
    [TypesetGreaterOrEqualSign] a typeset greater-or-equal sign
    [TypesetNotEqualSign] a typeset not-equal sign
    [TypesetAssignmentSign] a typeset assignment sign
    [TypesetCaret] a typeset caret
    [TypesetBar] a typeset bar
    [LookAlikeSemicolon] a look-alike of the semicolon
    [LookAlikeColon] a look-alike of the colon
    [FullWidthComma] a full-width comma
    [FullWidthParenthesis] a full-width parenthesis
    [FullWidthBracket] a full-width bracket
    [FullWidthBrace] a full-width brace
    [FullWidthEqualsSign] a full-width equals sign
    [FullWidthPlusSign] a full-width plus sign
    [LookAlikeLessThanSign] a look-alike of the less-than sign
    [LookAlikeGreaterThanSign] a look-alike of the greater-than sign
    [FullWidthExclamationMark] a full-width exclamation mark
   *[Ligature] a ligature
}
