# What `qc generate` and `qc test-compiler` say about programs, and about a compiler's bugs.

TestingProblem-CannotGenerate = no se pueden escribir programas en { $language }
    .help = hace falta un lenguaje fuente cuyos programas puedan escribir un número; un archivo de dialecto necesita sus significados

## What a program is about

TestingPhrase-Spelt = `{ $spelling }`
TestingPhrase-Operator = { $operands ->
    [1] `{ $operator }` con un operando
   *[other] el operador `{ $operator }`
}
TestingPhrase-Topic = { $topic ->
    [Declarations] declaraciones
    [Chains] cadenas de operadores
    [Brackets] paréntesis
    [Comparisons] comparar expresiones
    [NestedIfs] condiciones anidadas
    [NestedLoops] ciclos anidados
    [IfsAndLoops] condiciones y ciclos juntos
    [Blocks] bloques con variables
    [Reentry] declaraciones en un ciclo
    [HiddenNames] nombres que ocultan a otros
    [ReusedNames] un nombre en dos bloques
    [OneScope] nombres fuera de su bloque
    [JumpsForward] saltos hacia adelante
    [JumpsBack] saltos hacia atrás
    [Routines] saltos a una función
    [LargePrograms] muchas variables, etiquetas o vueltas
    [LongExpressions] expresiones largas
    [Arrays] arreglos
    [Matrices] arreglos de dos dimensiones
    [Functions] funciones
    [Recursion] recursión
    [ArrayArguments] arreglos como argumentos
    [ObjectArguments] objetos como argumentos
    [Objects] objetos
    [NestedObjects] objetos dentro de arreglos y objetos
    [Methods] métodos
    [Inheritance] herencia
    [OwnObject] un método que nombra su propio objeto
    [Constructors] constructores
    [ObjectResults] objetos como resultados
    [Numbers] números grandes
    [Comments] comentarios
    [Spacing] espacios en blanco
    [Names] nombres difíciles
    [StrayCharacters] rechazar un carácter extraño
    [MalformedNames] rechazar un nombre mal formado
    [UnclosedComments] rechazar un comentario sin cerrar
    [ReservedWords] rechazar una palabra clave como nombre
    [MissingTokens] rechazar la falta de un token
    [ExtraTokens] rechazar un token de más
    [TokensAfterTheEnd] rechazar texto después del final
    [UndeclaredNames] rechazar un nombre sin declarar
    [NamesOutOfSight] rechazar un nombre fuera de su ámbito
    [DuplicateNames] rechazar un nombre declarado dos veces
    [MissingLabels] rechazar un salto a una etiqueta que no existe
    [UnknownMembers] rechazar un miembro desconocido
    [WrongUses] rechazar argumentos o índices incorrectos
   *[WholePrograms] programas completos
}

## The construct at fault

TestingPhrase-Blame = parece tener que ver con { $construct }
TestingPhrase-Unchecked = el compilador falla en esta prueba: { $construct }
TestingPhrase-Within = `{ $inner }` dentro de `{ $outer }`
TestingPhrase-Repeated = usar `{ $spelling }` { $times } o más veces
TestingPhrase-Many = tener { $times } o más { $things ->
    [OperationsOnTheRight] operaciones como operando derecho de otra; revisa cómo se guarda un valor mientras se calcula el siguiente
    [OperationsOnTheLeft] operaciones como operando izquierdo de otra; revisa cómo se guarda un valor mientras se calcula el siguiente
    [Operations] operaciones; revisa cómo se crean los temporales
    [InnerDeclarations] declaraciones en un bloque interior; revisa cómo se crean y se quitan sus variables
    [Declarations] declaraciones; revisa cómo se buscan las variables
    [Loops] ciclos; revisa cómo se crean sus etiquetas
   *[Branches] condiciones y ciclos; revisa cómo se crean sus etiquetas
}
TestingPhrase-AsIf = en este programa, a diferencia de otros, parece que { $cause }
TestingPhrase-Quirk = { $quirk ->
    [Comment] el comentario: sin él, el programa funciona
    [LargeNumber] un número de tres dígitos o más
    [LeadingZero] un número con un cero a la izquierda, que sigue siendo decimal
    [NameDeclaredAgain] un nombre declarado en dos bloques, como dos variables
    [JumpBack] un salto a una etiqueta anterior
    [NegativeInput] un número negativo en la entrada
    [LongName] un nombre largo, del que cuenta cada carácter
    [NamesAlikeButForCase] las mayúsculas de un nombre: no son lo mismo que las minúsculas
    [NameLikeAKeyword] un nombre que empieza con una palabra clave
    [RareCharacters] cómo se escribe un nombre: con otros más sencillos, el programa funciona
    [NameOfATemporary] un nombre que el compilador usa también para un temporal o una etiqueta: con otro, el programa funciona
    [NameOfAnInstruction] un nombre que es también una instrucción de la máquina
    [OneLine] que el programa ocupe una sola línea
    [TokenPerLine] los saltos de línea dentro de una instrucción
    [BlankLines] las líneas en blanco
    [Tabs] los tabuladores entre tokens
    [NoLastLineEnd] la última línea, que no termina en salto de línea
    [WindowsLineEnds] los saltos de línea, que son CRLF
   *[NoSpaces] los tokens sin espacio entre ellos
}

## What a compiler does with it

TestingPhrase-Printed = { $is_a_rule ->
    [true] `{ $expression }` escribió { $actual }; { $cause }, así que vale { $expected }
   *[false] `{ $expression }` escribió { $actual }, no { $expected }: { $cause }
}
TestingPhrase-Groups = aquí `{ $operator }` se agrupa por la { $is_right ->
    [true] derecha
   *[false] izquierda
}
TestingPhrase-GroupTogether = aquí `{ $first }` y `{ $second }` son del mismo nivel, y se agrupan por la { $is_right ->
    [true] derecha
   *[false] izquierda
}
TestingPhrase-ComesFirst = aquí `{ $first }` se calcula antes que `{ $second }`
TestingPhrase-PrefixTakesMore = aquí un `{ $prefix }` al inicio afecta a todo el `{ $operator }` que le sigue, no solo a su primer operando
TestingPhrase-BracketsIgnored = el compilador ignora los paréntesis
TestingPhrase-ActsAs = el compilador toma `{ $operator }` como { $other ->
    [Add] la suma
    [Sub] la resta
    [Mul] la multiplicación
    [Div] la división
    [Remainder] el resto
    [Lt] «menor que»
    [Le] «menor o igual»
    [Gt] «mayor que»
    [Ge] «mayor o igual»
    [Eq] «igual»
    [Ne] «distinto»
    [And] «y»
   *[Or] «o»
}
TestingPhrase-OperatorHabit = { $habit ->
    [Exchanges] el compilador intercambia los operandos de `{ $operator }`
    [DropsLeft] el compilador pierde el operando izquierdo de `{ $operator }`
    [DropsRight] el compilador pierde el operando derecho de `{ $operator }`
    [AlwaysTrue] `{ $operator }` actúa como si su condición se cumpliera siempre
    [NeverTrue] `{ $operator }` actúa como si su condición no se cumpliera nunca
    [Inverted] `{ $operator }` actúa según lo contrario de su condición
    [RunsBoth] `{ $operator }` sigue con su segundo cuerpo después del primero
    [RunsOnce] `{ $operator }` nunca da una segunda vuelta
    [TestsLast] `{ $operator }` debe comprobar su condición antes de la primera vuelta
    [TestsFirst] `{ $operator }` debe dar una vuelta antes de comprobar su condición
    [OneMore] `{ $operator }` da una vuelta de más
    [OneLess] `{ $operator }` da una vuelta de menos
   *[DoesNothing] el compilador ignora `{ $operator }`
}
TestingPhrase-StartsAtZero = las variables empiezan en 0, no con los valores de sus declaraciones
TestingPhrase-Initialises = { $is_once ->
    [true] las variables de un bloque reciben su valor una sola vez; aquí lo reciben cada vez que se entra en él
   *[false] las variables de un bloque reciben su valor cada vez que se entra en él; aquí lo reciben una vez, al principio
}
TestingPhrase-SharesVariable = la declaración interior cambia la variable exterior; debe crear una nueva

## The report

TestingPhrase-Bug = Fallo { $number }{ $is_beyond ->
    [true] {" "}(más allá del curso)
   *[false] {""}
}: { $symptom }
TestingPhrase-Symptom = { $kind ->
    [Crash] el compilador se cierra de forma inesperada
    [Hang] el compilador no termina
    [Refusal] se rechaza un programa correcto
    [Acceptance] se acepta un programa incorrecto
    [NoAssembly] no se genera código ensamblador
    [BadAssembly] el código ensamblador tiene errores
    [Fault] el código ensamblador se detiene con un error
    [MissingFault] el código ensamblador pasa por alto un error
    [Endless] el código ensamblador no termina nunca
   *[WrongOutput] la salida es incorrecta
}
TestingPhrase-Caption = { $caption ->
    [Input] entrada
    [Expected] esperado
    [Actual] obtenido
    [Cause] causa
    [Also] además
    [Working] Funcionan:
    [Failing] No funcionan:
   *[Nothing] ninguna salida
}
TestingPhrase-NeverEnds = { $output }, sin final
TestingPhrase-ThenFault = { $output }, y después
    { $fault }
TestingPhrase-ThenAnyFault = { $output }, y después un error de ejecución
TestingPhrase-AnError = un error en la línea { $line }: { $message }
TestingPhrase-Reason = { $symptom } (esperado: { $expected }; obtenido: { $actual })
TestingPhrase-SeeBugs = { $count ->
    [1] fallo
   *[other] fallos
} { $numbers }
TestingPhrase-Summary = { $bugs ->
    [0] Ningún fallo
    [1] 1 fallo
   *[other] { $bugs } fallos
} en { $programs ->
    [1] 1 programa
   *[other] { $programs } programas
}.
TestingPhrase-Unexplained = { $count ->
    [1] Queda 1 error más
   *[other] Quedan { $count } errores más
} sin examinar. Corrige los fallos de arriba y vuelve a intentarlo.
