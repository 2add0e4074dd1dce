# What is wrong with a dialect file, finding a program's language, and the words of `qc grammar`.

## Notation

DialectProblem-NoVersion = un archivo de dialecto empieza con la línea `dialect 1`
    .label = ponla antes de esto
    .help = `qc languages cs4280-wolf` muestra un archivo completo que sirve de base
DialectProblem-UnknownVersion = este archivo usa la versión { QUOTE($version) } del formato, pero este qc lee la versión 1
    .label = aquí
    .help = consigue un qc más reciente
DialectProblem-NotUnderstood = qc no entiende esta línea
    .label = aquí
DialectProblem-UnknownPhrase = qc no conoce la frase { QUOTE($phrase) }
    .label = aquí
DialectProblem-NoGrammar = este dialecto no tiene gramática
    .help = agrega una línea `grammar` y, después, las reglas del enunciado
DialectProblem-ExpectedRule = una regla empieza con un no terminal y una flecha
    .label = esto no está en ninguna regla
    .help = escríbela como `<stat> -> print <exp> ;`, o empieza la línea con `#` para que sea un comentario
DialectProblem-EmptyAlternative = falta una alternativa
    .label = no hay nada después de esto
    .help = escribe `empty` para la alternativa vacía, y `"|"` entre comillas para la barra del propio lenguaje
DialectProblem-EmptyAmongItems = { QUOTE($word) } es una alternativa completa, y no puede ir entre otros elementos
    .label = aquí
    .help = pon una `|` a su lado; o, si es una palabra clave del propio lenguaje, ponla entre comillas
DialectProblem-MisplacedInRule = esto no puede ir en este lugar de una regla
    .label = aquí
    .help = revisa que cada paréntesis, corchete o llave tenga su pareja; un significado va después de una alternativa completa, nunca dentro de ellos
DialectProblem-EmptyMeaning = falta un significado después de `=>`
    .label = aquí
    .help = si es un operador del propio lenguaje, escribe `"=>"` entre comillas
DialectProblem-UnfinishedMeaning = este significado termina antes de tiempo
    .label = falta algo después de esto
    .help = revisa que cada paréntesis o corchete tenga su pareja, y que `if` tenga su `then`, `while` su `do` y `let` su `in`
DialectProblem-MisplacedInMeaning = esto no puede ir en este lugar de un significado
    .label = aquí
    .help = un significado se escribe como `output {"$"}2`, `{"$"}1 := {"$"}3`, `if {"$"}3({"$"}2, {"$"}4) then {"$"}6` o `(a, b) a < b`; entre instrucciones va un `;`, y antes de la siguiente alternativa, una `|`
DialectProblem-NotAVerb = en un significado no existe la instrucción { QUOTE($word) }
    .label = aquí
    .help = sin importar cómo las llame el enunciado, son `output`, `input`, `declare`, `block`, `if`, `while`, `repeat`, `label`, `goto` y `return`; las demás primitivas llevan sus argumentos entre paréntesis
DialectProblem-NotInMeaning = { QUOTE($found) } no forma parte de un significado
    .label = aquí
    .help = los elementos son `{"$"}1`, `{"$"}2`, etc., y los operadores lógicos son `and`, `or` y `not`
DialectProblem-Note = esto es una nota del enunciado, no parte de su gramática
    .label = borra esto
    .help = los espacios separan tokens: `= =` son dos, y `==` es uno
DialectProblem-BlanksInName = el nombre de un no terminal no puede llevar espacios
    .label = aquí
    .help = escríbelo como una sola palabra, como `<program>`, en todos los lugares donde se usa
DialectProblem-NotAscii = un token no puede contener `{ $found }`
    .label = aquí
    .help = quizá un procesador de texto lo puso en lugar de lo que se escribió, como pone `…` por `...`; los tokens solo usan ASCII

DialectPhrase-HeaderLines = antes de la primera sección, una línea empieza con `name`, `aliases`, `course`, `term`, `extensions`, `target` (`virtmach`, `moon` o `quads`), `start` o `extends`; una sección empieza con una línea que solo dice `tokens`, `rules`, `precedence`, `grammar`, `hints`, `open` o `checks`
DialectPhrase-TokenLines = aquí una línea se escribe como `identifier name /[a-z]+/`, `integer number /[0-9]+/`, `comment from # to #`, `comment from // to end of line`, `reserved then func` o `longest 8`
DialectPhrase-PrecedenceLines = aquí una línea lleva `left`, `right`, `nonassoc` o `nearest`, y después tokens
DialectPhrase-HintLines = una pista se escribe como `found - after = expecting ~ => "a tilde negates"`, con al menos una de las tres condiciones
DialectPhrase-CheckLines = aquí una línea lleva el número que usa el curso y el nombre de una comprobación, como `11.1 unknown-variable`
DialectPhrase-RuleOutsideGrammar = pon una línea `grammar` antes de las reglas del enunciado
DialectPhrase-QuoteArrow = si es un operador del propio lenguaje, escribe `"=>"` entre comillas; la alternativa vacía es `empty`
DialectPhrase-EqualsInMeaning = en un significado, `:=` asigna y `==` compara
DialectPhrase-Choices = las opciones son { $choices }

## Nonterminals

DialectProblem-UndefinedRule = no hay ninguna regla para { QUOTE($name) }
    .label = se usa aquí
    .help = agrega una; o, si es una palabra del propio lenguaje, ponla entre comillas
DialectProblem-UndefinedToken = { QUOTE($name) } no está en la sección `tokens`
    .label = así que esto sería una palabra clave
    .help = agrega una línea como `{ $name } name /[a-z]+/` o `{ $name } number /[0-9]+/`; o, si es una palabra clave, ponla entre comillas
DialectProblem-UnknownTerminal = la gramática no tiene { QUOTE($name) }
    .label = se menciona aquí
DialectProblem-NoPrecedence = { QUOTE($name) } no tiene precedencia
    .label = se menciona aquí
    .help = agrégalo a una línea de la sección `precedence`
DialectProblem-Unreachable = no se puede llegar a { QUOTE($name) } desde el símbolo inicial { QUOTE($start) }
    .label = ningún programa puede tener esto
    .help = úsalo en otra regla, o bórralo; la primera regla es la inicial, salvo que el encabezado tenga una línea `start`
DialectProblem-Endless = { QUOTE($name) } nunca termina
    .label = todas sus alternativas vuelven a esta regla, o llevan a otra así
    .help = dale una alternativa que termine, como `empty` o un solo elemento
DialectProblem-Circular = { QUOTE($name) } puede derivar en sí mismo, sin nada más
    .label = por medio de esto
    .help = todo programa que lo use tendría infinitos árboles; revisa si falta un token, o si se repite algo que puede ser vacío

## Patterns

DialectProblem-BadPattern = esto no es una expresión regular: { $reason }
    .label = aquí
    .help = una barra invertida hace que el siguiente signo se tome tal cual, como en `\+` o `\(`
DialectProblem-AnchorInPattern = el patrón de un token no puede tener `^`, `$` ni `\b`
    .label = aquí
    .help = siempre coincide con un token completo, así que quítalos; `\^` y `\$` son los signos tal cual
DialectProblem-MatchesEmpty = este patrón coincide incluso donde no hay texto
    .label = aquí
    .help = un token tiene al menos un carácter; prueba con `+` en lugar de `*`
DialectProblem-MatchesNothing = este patrón no coincide con nada
    .label = aquí
    .help = un token empieza con un carácter ASCII visible
DialectProblem-NumberWithoutDigits = este patrón coincide con { QUOTE($text) }, que no tiene dígitos que le den un valor
    .label = aquí
DialectProblem-Clash = { QUOTE($text) } es a la vez { QUOTE($first) } y { QUOTE($second) }
    .label = esto coincide con ese texto
    .help = cambia uno, para que ningún texto coincida con ambos
DialectProblem-FixedClash = { QUOTE($text) } se leería como { QUOTE($name) }
    .label = se usa aquí
    .help = revisa en el enunciado cómo se escribe cada uno
DialectProblem-TokenTwice = { QUOTE($name) } se define como dos cosas distintas
    .label = aquí
    .help = dale otro nombre a una de ellas
DialectPhrase-AlsoMatches = esto también coincide

## Meanings

DialectProblem-NoSuchItem = no existe `${ $number }`: esta alternativa { $items ->
        [0] no tiene elementos
        [one] tiene un elemento
       *[other] tiene { $items } elementos
    }
    .label = aquí
    .help = los elementos se cuentan desde 1, con las palabras clave y los operadores incluidos
DialectProblem-FixedItem = `${ $number }` es { QUOTE($spelling) }, que no tiene significado
    .label = aquí
    .help = las palabras clave y los operadores cuentan como elementos{ $count ->
        [0] , y esta alternativa no tiene nada más
       *[other] , así que quizá quisiste decir { $others }
    }
DialectProblem-UnknownPrimitive = { QUOTE($name) } no es una primitiva, un parámetro ni un temporal
    .label = aquí
    .help = las palabras del enunciado no van en un significado, y los elementos son `{"$"}1`, `{"$"}2`, etc.; las primitivas están en la referencia de los archivos de dialecto
DialectProblem-UnknownKind = { QUOTE($name) } no es una categoría de parámetro
    .label = aquí
    .help = las categorías son { $kinds }
DialectProblem-WrongArgumentCount = { QUOTE($name) } { $wanted ->
        [0] no lleva argumentos
        [one] lleva un argumento
       *[other] lleva { $wanted } argumentos
    }, pero recibe { $given }
    .label = aquí
DialectProblem-WrongKind = aquí hace falta { $wanted }, pero esto es { $found }
    .label = { $found }
DialectProblem-WrongApplication = `${ $number }` recibe { $given ->
        [one] un argumento
       *[other] { $given } argumentos
    }, pero es { $found }
    .label = aquí
    .help = cada alternativa de su regla necesita un significado con esa cantidad de parámetros, como `=> (a, b) a < b`
DialectProblem-MixedKinds = las alternativas de { QUOTE($name) } son de distinta categoría
    .label = esto es { $found }, no { $others }
    .help = quizá falta un significado, aquí o en una regla que se usa aquí
DialectProblem-MixedList = no se puede unir { $found } con { $others }
    .label = esto es { $found }
    .help = `;` y `[ ]` unen cosas de una misma categoría; `evaluate` convierte un valor en una instrucción
DialectProblem-NoList = no puede haber una lista de esto, porque es { $found }
    .label = aquí
    .help = dale sus argumentos, como en `{"$"}3({"$"}2, {"$"}4)`
DialectProblem-StillWaiting = un significado con parámetros no puede terminar en otro que aún necesita argumentos
    .label = aquí
    .help = dale sus argumentos, como en `{"$"}3(left)`
DialectProblem-StartKind = un programa completo es una instrucción, pero { QUOTE($name) } es { $found }
    .label = este es el símbolo inicial
    .help = para escribir un valor, dale a la regla un significado como `=> output {"$"}1`
DialectProblem-NeedsMeaning = esta alternativa necesita un significado
    .label = qc no puede adivinarlo
    .help = agrega uno después, como `=> {"$"}1 + {"$"}3`; `=> {"$"}2` pasa un elemento sin cambiarlo

DialectPhrase-One = { $sort ->
    [Nothing] algo vacío
    [Name] un nombre
    [Statement] una instrucción
    [Type] un tipo
    [Variable] una variable
    [Heading] un encabezado
    [Member] un miembro
    [Words] una descripción entre comillas
   *[Value] un valor
}
DialectPhrase-ListOf = una lista de { $sort ->
    [Name] nombres
    [Type] tipos
    [Variable] variables
    [Heading] encabezados
    [Member] miembros
   *[Value] valores
}
DialectPhrase-Waiting = un significado que produce { $kind } a partir de { $parameters ->
    [one] un argumento
   *[other] { $parameters } argumentos
}
DialectPhrase-ThisIs = esto es { $kind }
DialectPhrase-ThisMakes = esto hace que { QUOTE($name) } sea { $kind }

## Conflicts

DialectProblem-Ambiguous = la gramática es ambigua cuando viene { $next }
DialectProblem-NeedsLookahead = al analizador sintáctico no le basta un token para elegir cuando viene { $next }
DialectProblem-PrecedenceTwice = { QUOTE($name) } ya tiene precedencia
    .label = se menciona otra vez aquí
DialectPhrase-Terminal = { QUOTE($text) }
DialectPhrase-EndOfProgram = el final del programa
DialectPhrase-Ends = este `{ $name }` podría terminar cuando viene { $next }
DialectPhrase-OrEnds = o podría terminar este `{ $name }`
DialectPhrase-OrGoesOn = o este `{ $name }` podría seguir con { $next }
DialectPhrase-Both = { $first }, { $second }
DialectPhrase-ReadsBothWays =
    este programa se puede leer de las dos formas donde está el punto:
        { $program }
    { $cure }
DialectPhrase-StartAlike =
    estos programas necesitan decisiones distintas donde está el punto:
        { $first }
        { $second }
    { $cure }
DialectPhrase-CureOperators = indica cómo se agrupan los operadores en una sección `precedence`, con líneas como `left { $token }`, de menor a mayor precedencia
DialectPhrase-CureDangling = para que cada `{ $token }` vaya con el más cercano que lo admita, agrega una sección `precedence` con la línea `nearest { $token }`
DialectPhrase-CureCloser = termina el primero con un token propio; o, para que el analizador siempre siga, agrega una sección `precedence` con la línea `nearest { $token }`
DialectPhrase-CureOverlap = el mismo texto coincide con ambos, así que cambia o borra uno
DialectPhrase-CureLookahead = revisa si el enunciado tiene un token que los distinga; si no, desarróllalos en la regla que los usa, para que el analizador pueda elegir más tarde
DialectPhrase-CureLookaheadOrNearest =
    revisa si el enunciado tiene un token que termine el primero; si no, desarróllalo en la regla que lo usa, para que el analizador pueda elegir más tarde
    o haz que siempre siga, como haría un analizador descendente recursivo, con una sección `precedence` y la línea `nearest { $token }`

## Extending

DialectProblem-UnknownBase = qc no incluye ningún dialecto { QUOTE($name) }
    .label = aquí
    .help = `qc languages` muestra la lista
DialectProblem-ExtendsTwice = un dialecto solo puede extender a uno
    .label = este es el segundo
DialectProblem-NothingToChange = no hay ningún { QUOTE($text) } que cambiar
    .label = aquí
    .help = `+=`, `-=` y `remove` cambian lo heredado; escríbelo igual que en ese archivo

## Limits

DialectProblem-TooLarge = este dialecto tiene más de { $limit } { $what }
    .label = aquí se supera el límite
    .help = es mucho más de lo que necesita el lenguaje de un curso, así que revisa si hay un error
DialectProblem-Expansion = los significados del dialecto producen más de { $limit } nodos por cada token de este programa
    .label = aquí se supera el límite
    .help = un significado que usa dos veces un elemento se duplica en cada nivel; `let t = {"$"}1 in …` lo calcula una sola vez
DialectProblem-AppliedTooDeeply = los significados se aplican a más de { $limit } niveles de profundidad
    .label = aquí se supera el límite
    .help = divide el trabajo en pasos más pequeños
DialectPhrase-Bytes = bytes
DialectPhrase-LineBytes = bytes en una línea
DialectPhrase-Productions = producciones, contando cada forma de omitir las partes opcionales
DialectPhrase-Items = elementos en una alternativa
DialectPhrase-Terminals = palabras clave y operadores
DialectPhrase-Patterns = patrones y comentarios
DialectPhrase-NestedBrackets = paréntesis, corchetes o llaves anidados
DialectPhrase-MeaningLength = tokens en un significado
DialectPhrase-PatternBytes = bytes en un patrón compilado
DialectPhrase-AutomatonBytes = bytes en el autómata de su analizador léxico
DialectPhrase-States = estados LR(1)
DialectPhrase-TableItems = elementos LR(1)

## Finding the language

DialectProblem-NoMeanings = el dialecto { $name } no tiene significados, así que solo se puede analizar la sintaxis de sus programas
    .help = `qc check`, `--emit tokens` y `--emit parse-tree` funcionan sin ellos; para ejecutar un programa, agrega `=> meaning` a las producciones
DialectProblem-ReadAs = este archivo se leyó como { $name }, que es donde mejor encaja
    .help = si está en otro lenguaje, indica cuál con `--lang`; `qc languages` muestra la lista
DialectProblem-UnknownLanguage = no se sabe en qué lenguaje está esto
    .help = indica cuál con `--lang`: { $names }, o un dialecto de los que muestra `qc languages`
        para el lenguaje de un nuevo semestre, escribe un archivo de dialecto; `qc languages NAME > my.dialect` te da uno como base
DialectProblem-NearestDialect = no se sabe en qué lenguaje está esto; { $count ->
        [one] el más parecido es
       *[other] los más parecidos son
    } { $names }
    .label = { $first } encaja hasta aquí
    .help = `--lang { $first }` muestra sus errores, y `qc languages` muestra las demás opciones
        para el lenguaje de un nuevo semestre, crea un archivo de dialecto con `qc languages { $first } > my.dialect`, edítalo y usa `--lang my.dialect`
DialectProblem-SeveralDialects = este programa encaja en { $names }
    .help = dos semestres pueden tener la misma sintaxis y distinto significado, así que indica cuál con `--lang`, como en `--lang { $first }`
DialectProblem-IsDialectFile = esto es un archivo de dialecto, no un programa
    .help = revísalo con `qc grammar { $name }`, o ejecuta un programa en ese dialecto con `qc --lang { $name } FILE`
DialectProblem-NoGrammarToShow = { $name } no es un lenguaje fuente, así que no tiene gramática

## qc grammar

DialectPhrase-Summary = { $name } tiene { $nonterminals ->
    [one] un no terminal
   *[other] { $nonterminals } no terminales
} y { $productions ->
    [one] una producción
   *[other] { $productions } producciones
}.
DialectPhrase-Nullable = { $count ->
    [0] Nada es anulable.
   *[other] Anulables
}
DialectPhrase-Keywords = Palabras clave y operadores
DialectPhrase-First = FIRST
DialectPhrase-Follow = FOLLOW
DialectPhrase-IsLl1 = La gramática es LL(1).
DialectPhrase-IsNotLl1 = La gramática no es LL(1).
DialectPhrase-Ll1Conflict = { $name } no puede elegir con `{ $terminals }`: { $reason }
DialectPhrase-LeftRecursion = tiene recursión por la izquierda; pásala a la derecha, o usa un ciclo
DialectPhrase-FirstMeetsFollow = puede ser vacío, y lo que puede iniciarlo también puede seguirlo
DialectPhrase-CommonPrefix = estas empiezan igual; factoriza lo que tienen en común
DialectPhrase-FirstsMeet = sus conjuntos FIRST tienen tokens en común; desarrolla sus primeros no terminales y luego factoriza
DialectPhrase-Ll1Table = Tabla LL(1): cada producción, y los siguientes tokens con los que se elige
