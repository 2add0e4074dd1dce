# Listings of quadruples that cannot be read.

QuadsProblem-NoProgram = el listado no tiene una sección `program`
QuadsProblem-SecondProgram = ya hay una sección `program`
QuadsProblem-TextAfterProgram = no va nada después de `program`
QuadsProblem-OutsideFunction = esto está fuera de toda función
    .help = pon `program` en una línea antes de los cuádruplos
QuadsProblem-ExternWithBody = una función `extern` no lleva cuádruplos
QuadsProblem-EmptyBody = esto no tiene cuádruplos, ni siquiera `ENDPROC`
QuadsProblem-MalformedHeader = se esperaba un nombre y, si hay resultado, su tipo
QuadsProblem-MalformedVariable = se esperaba un nombre, un tipo y quizá `unset`
    .help = por ejemplo: `local m i64[3][3]`
QuadsProblem-LateParameter = los parámetros van antes de las variables locales
QuadsProblem-MalformedDimension = cada dimensión es un tamaño entre corchetes, de 1 000 000 000 como máximo
QuadsProblem-ReferenceWithoutSize = una referencia es un arreglo, así que necesita un tamaño
QuadsProblem-ImpossibleVariable = { $reason }
QuadsProblem-NotAType = { QUOTE($word) } no es un tipo
    .help = los tipos son { $types }

QuadsProblem-NotAName = { QUOTE($word) } no puede ser un nombre
QuadsProblem-ReservedName = el nombre { QUOTE($name) } está reservado
QuadsProblem-DeclaredTwice = el nombre { QUOTE($name) } ya está declarado
QuadsProblem-Undeclared = el nombre { QUOTE($name) } no está declarado
    .help = decláralo con `local NAME TYPE`; solo un temporal como `t1` se declara al darle valor
QuadsProblem-UnknownFunction = no existe la función { QUOTE($name) }

QuadsProblem-NumberUsedTwice = otro cuádruplo de esta función ya tiene este número
QuadsProblem-NoOperator = después del número debe ir un operador
QuadsProblem-NotAnOperator = { QUOTE($word) } no es un operador
QuadsProblem-NotATarget = un salto necesita el número de un cuádruplo en su última columna
QuadsProblem-UnknownTarget = esta función no tiene un cuádruplo { $number }

QuadsProblem-UnclosedQuote = esta `{ $mark }` nunca se cierra
QuadsProblem-UnknownEscape = esto tiene una secuencia de escape desconocida
QuadsProblem-NotOneCharacter = entre comillas simples va exactamente un carácter
QuadsProblem-NotAnInteger = { QUOTE($word) } no es un entero de 64 bits
QuadsProblem-NotANumber = { QUOTE($word) } no es un número

QuadsProblem-JumpIntoCall = esto salta a la mitad de una llamada, sin pasar por su `{ $skipped }`
    .label = el salto
    .help = una llamada ejecuta en orden su `ERA`, cada `PARAM` y su `GOSUB`; salta al `ERA`, o a después del `GOSUB`

QuadsProblem-NoVersion = un listado empieza con su versión
    .help = escribe `quads { $latest }` en la primera línea
QuadsProblem-NewerVersion = este listado es de la versión { $version }, y este qc lee hasta la { $latest }
    .help = usa un qc más reciente

QuadsPhrase-Here = aquí
QuadsPhrase-NeededByCall = la llamada necesita esto
