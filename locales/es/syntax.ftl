# Lexical and syntax errors.

## Characters and tokens
SyntaxProblem-StrayCharacter = { QUOTE($found) } no forma parte de este lenguaje
    .label = aquí
SyntaxProblem-ColourCode = esto es un código de color de la terminal, y no es parte del programa
    .label = aquí
    .help = vino con un texto que se guardó o se copió; quítalos todos, o guarda el texto otra vez sin colores
SyntaxProblem-ControlCharacter = el carácter de control U+{ $code } no forma parte de este lenguaje
    .label = quítalo, o ponlo en un comentario
SyntaxProblem-NoText = este lenguaje no tiene texto entre comillas
    .label = aquí
    .help = un programa solo trabaja con números; las palabras van en un comentario
SyntaxProblem-UnclosedComment = este comentario nunca se cierra
    .label = se abre aquí
    .help = termínalo con `{ $closer }`
SyntaxProblem-CommentRunsOn = este comentario no se cierra en su línea
    .label = se abre aquí
    .help = un comentario con `{ $mark }` termina en el siguiente `{ $mark }`, no al final de la línea; cierra cada uno: `{ $mark } como este { $mark }`
SyntaxProblem-UnclosedQuote = esta `{ $mark }` nunca se cierra
    .label = el texto empieza aquí
    .help = pon otra `{ $mark }` donde termina
SyntaxProblem-StringOverLines = este texto sigue más allá del final de su línea
    .label = empieza aquí, y abarca también la línea siguiente
    .help = si falta una `"`, agrégala; para un salto de línea dentro del texto, escribe `\n`
SyntaxProblem-NotOneCharacter = entre comillas simples va exactamente un carácter
    .label = aquí
    .help = un texto de cualquier otra longitud va entre comillas dobles
SyntaxProblem-UnknownEscape = { QUOTE($escape) } no es una secuencia de escape
    .label = aquí
    .help = las secuencias de escape son \n \t \r \0 \' \" y, para la barra invertida, \\
SyntaxPhrase-LexicalPrefix = { $prefix } línea { $line }:

## Names
SyntaxProblem-AccentedName = { QUOTE($word) } no puede ser un nombre, porque tiene `{ $letter }`
    .label = aquí
    .help = los nombres solo usan letras sin acento (a-z), y no pueden llevar ñ
SyntaxProblem-BadName = { QUOTE($word) } { $fault }
    .label = aquí
SyntaxPhrase-IsNoWord = no es una palabra clave ni un nombre
SyntaxPhrase-HasUnderscore = tiene un `_`
SyntaxPhrase-HasInnerUnderscore = tiene un `_` en su interior
SyntaxPhrase-StartsWithUnderscore = empieza con `_`
SyntaxPhrase-StartsSmall = empieza con minúscula
SyntaxPhrase-Matches = { $class } sigue el patrón `{ $pattern }`
SyntaxPhrase-LooksLike = { $class } se escribe como `{ $example }`; su patrón es `{ $pattern }`

## Numbers
SyntaxProblem-NotANumber = { QUOTE($number) } no es un número en este lenguaje
    .label = aquí
SyntaxProblem-IncompleteNumber = el número { QUOTE($number) } está incompleto
    .label = aquí
    .help = escribe dígitos a ambos lados del punto, como en `0.5` o `5.0`
SyntaxProblem-LetterAfterDigits = el número { QUOTE($number) } tiene una letra o un `_` después de sus dígitos
    .label = aquí
    .help = un nombre empieza con una letra, y un exponente es una `e` seguida de dígitos
SyntaxProblem-LeadingZero = el número { QUOTE($number) } tiene un cero a la izquierda
    .label = aquí
    .help = quita los ceros de la izquierda
SyntaxProblem-TrailingZero = el número { QUOTE($number) } tiene un cero de más al final
    .label = aquí
    .help = la parte decimal no termina en 0, salvo que sea solo `.0`: escribe `1.5` o `1.0`
SyntaxProblem-ExponentWithoutFraction = el número { QUOTE($number) } tiene exponente, pero no parte decimal
    .label = aquí
    .help = un float siempre lleva punto: escribe `1.0e5`
SyntaxProblem-CapitalExponent = el número { QUOTE($number) } tiene una `E` mayúscula
    .label = aquí
    .help = el exponente se marca con una `e` minúscula
SyntaxProblem-LeadingZeroInExponent = el número { QUOTE($number) } tiene un cero a la izquierda en su exponente
    .label = aquí
    .help = quita los ceros de la izquierda: escribe `1.0e5`

## Extensions
SyntaxProblem-Extension = { $what } es una extensión
    .label = `--strict` rechaza esto
SyntaxProblem-LongToken = un nombre o un número de más de { $most } caracteres es una extensión
    .label = `--strict` rechaza esto
SyntaxProblem-LongComment = un comentario de varias líneas es una extensión
    .label = `--strict` rechaza esto
SyntaxProblem-AlphabetExtension = un nombre con `{ $letter }`, que no está entre las letras del inglés (a-z), es una extensión
    .label = `--strict` rechaza esto
SyntaxPhrase-EmptyOutputBrackets = `outputln()` con los paréntesis vacíos
SyntaxPhrase-ComparisonInBrackets = una comparación entre paréntesis

## Grammar
SyntaxProblem-Unexpected = se esperaba { $expected }, pero se encontró { QUOTE($found) }
    .label = no se esperaba aquí
SyntaxProblem-EndsTooSoon = el archivo termina antes de tiempo: se esperaba { $expected }
    .label = el archivo termina aquí
SyntaxProblem-NoProgram = aquí no hay ningún programa: se esperaba { $expected }
    .label = el archivo termina aquí
SyntaxProblem-UnclosedBracket = este { QUOTE($opener) } nunca se cierra
    .label = se abre aquí
    .help = agrega `{ $closer }` justo después de lo último que va dentro
SyntaxProblem-NotAKeyword = { QUOTE($word) } no es una palabra clave
    .label = ¿quisiste decir `{ $keyword }`?
SyntaxProblem-MissingOperand = { QUOTE($operator) } necesita un valor después
    .label = después de esto no hay nada en la línea
SyntaxProblem-MissingAfter = falta `{ $missing }` después de { QUOTE($neighbour) }
    .label = agrega `{ $missing }` después de esto
SyntaxProblem-MissingBefore = falta `{ $missing }` antes de { QUOTE($neighbour) }
    .label = agrega `{ $missing }` antes de esto
SyntaxPhrase-AfterTheEnd = esto está después del final del programa
SyntaxPhrase-ShouldComeBefore = falta `{ $closer }` en algún lugar antes de esto
SyntaxPhrase-CaseMatters = las mayúsculas y las minúsculas cuentan como letras distintas
SyntaxProblem-KeywordAsName = { QUOTE($word) } es una palabra clave, así que no puede ser un nombre
    .label = elige otro nombre
SyntaxPhrase-Unfinished = no hay nada después de esto en su línea
SyntaxPhrase-SecondStatement = esta es una segunda instrucción
SyntaxPhrase-TryWithout = prueba sin { QUOTE($text) }

## What could have come
SyntaxPhrase-Statement = una instrucción
SyntaxPhrase-Value = un valor
SyntaxPhrase-Comparison = una comparación
SyntaxPhrase-Operator = un operador
SyntaxPhrase-Type = un tipo
SyntaxPhrase-OneOfTheTypes = un tipo ({ $types })
SyntaxPhrase-Name = un nombre
SyntaxPhrase-WholeNumber = un número entero
SyntaxPhrase-TheLike = algo parecido
SyntaxPhrase-EndOfFile = el final del archivo
