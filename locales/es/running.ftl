# Run-time errors, and the rules that the verifier holds quadruples to.

RunningProblem-DivisionByZero = división entre cero: { $dividend } { $symbol } 0
    .label = aquí el lado derecho es cero
    .help = comprueba el divisor antes de dividir
RunningProblem-Overflow = desbordamiento: { $calculation } no cabe en { $bits } bits
    .label = demasiado grande
    .help = los números enteros van de { $least } a { $greatest }
RunningProblem-OutOfRange = el índice { $index } está fuera de rango: debe estar entre { $first } y { $last }
    .label = ningún elemento tiene este índice
RunningPhrase-CountFromZero = las posiciones se cuentan desde 0, así que, si hay { $length }, la última es la { $last }
RunningProblem-NeverSet = `{ $name }` nunca recibió un valor
    .label = se usa aquí
    .help = dale un valor antes de este punto
RunningProblem-NoResult = `{ $function }` terminó sin devolver un valor
    .label = su valor se usa aquí
    .help = termina cada camino de la función con un `return`
RunningProblem-BadInput = se esperaba { $wanted }, pero se leyó { QUOTE($word) }
    .label = al leer esto
RunningProblem-InputTooLong = la entrada tiene una palabra o una línea de más de { $mebibytes } MiB
    .label = al leer esto
RunningProblem-EndOfInput = se esperaba { $wanted }, pero la entrada se terminó
    .label = al leer esto
    .help = el programa lee más datos de los que recibió
RunningProblem-StepLimit = se detuvo el programa después de { $steps } { $steps ->
        [one] paso
       *[other] pasos
    }
    .label = llegó hasta aquí
    .help = busca un ciclo que nunca termina; si no hay ninguno, aumenta `--max-steps`
    .help-without-flags = busca un ciclo que nunca termina
RunningProblem-MemoryLimit = el programa necesita más memoria que su límite de { $size }
    .label = se agotó aquí
    .help = busca llamadas que nunca terminan, un texto que no deja de crecer o un arreglo enorme; o aumenta `--max-memory`
    .help-without-flags = busca llamadas que nunca terminan, un texto que no deja de crecer o un arreglo enorme
RunningProblem-StackFull = no queda memoria para otra llamada a esta función
    .label = se agotó aquí
    .help = busca llamadas que nunca terminan

RunningPhrase-WantedLine = una línea de texto
RunningPhrase-WantedBool = `true` o `false`
RunningPhrase-WantedFlag = `true`, `false`, 1 o 0
RunningPhrase-WantedChar = un solo carácter
RunningPhrase-WantedNumber = un número
RunningPhrase-WantedWholeNumber = un número entero
RunningPhrase-WantedBetween = un número entero de { $least } a { $greatest }

RunningProblem-InvalidQuads = { $rule }
    .label = aquí

RunningPhrase-CellsOutsideArray = solo un arreglo que no sea `unset` puede guardar celdas
RunningPhrase-ArraySize = un arreglo tiene de 1 a 1 000 000 000 de celdas
RunningPhrase-ParameterForm = un parámetro siempre tiene valor y, si es un arreglo, es una referencia
RunningPhrase-ReferenceForm = una referencia no puede ser global ni `unset`, ni guardar cadenas
RunningPhrase-MissingEndProc = el último cuádruplo debe ser `ENDPROC`
RunningPhrase-CellResult = una función no puede devolver una celda
RunningPhrase-ProgramHeader = el programa no lleva parámetros ni resultado
RunningPhrase-MissingParameter = falta un parámetro

RunningPhrase-WrongType = `{ $operator }` no funciona con el tipo { $ty }
RunningPhrase-WrongColumn = el { $column ->
        [0] primer operando
        [1] segundo operando
       *[2] resultado
    } de `{ $operator }` debe ser { $wanted }
RunningPhrase-MisplacedChecked = `checked` va en la aritmética de enteros y en toda conversión de un float a un entero
RunningPhrase-CheckNeedsUnset = `CHECK` necesita una variable simple declarada como `unset`
RunningPhrase-EmptyBounds = `VER` necesita un límite inferior menor que su límite superior
RunningPhrase-WrongResult = el valor no es del tipo de resultado de la función
RunningPhrase-LabelPlacedTwice = esta etiqueta se coloca dos veces
RunningPhrase-EarlyEndProc = `ENDPROC` debe ir al final; para salir antes se usa `RETURN`
RunningPhrase-WrongConversion = `CONV` no puede convertir este { $from } en un { $to }
RunningPhrase-WrongElement = un arreglo de { $held } no tiene elementos de tipo { $wanted }
RunningPhrase-NotAReference = el resultado de `REF` debe declararse con `ref`
RunningPhrase-ReferenceTooLarge = una referencia debe tener el tipo de su arreglo, y no más celdas que él
RunningPhrase-UnboundReference = una referencia necesita un `REF` antes, sin saltos, destinos de salto ni llamadas en medio
RunningPhrase-OnlyIndexed = un arreglo que es `unset` o que guarda cadenas solo se puede usar con índices
RunningPhrase-ArraysDiffer = los arreglos son de distinto tipo o tamaño

RunningPhrase-ArgumentCount = `{ $function }` lleva { $count } { $count ->
        [one] argumento
       *[other] argumentos
    }
RunningPhrase-DoesNotReturn = `{ $function }` no devuelve un { $ty }
RunningPhrase-NoEra = a este `{ $operator }` le falta su `ERA`
RunningPhrase-NoGosub = el `ERA` anterior no tiene `GOSUB`
RunningPhrase-ArgumentOrder = sigue el parámetro { $position }; se cuentan desde 0
RunningPhrase-ArgumentType = el parámetro { $position } de `{ $function }` es un { $ty }

RunningPhrase-BlankColumn = `_`
RunningPhrase-ValueColumn = un valor de tipo { $ty }
RunningPhrase-VariableColumn = una variable de tipo { $ty }
RunningPhrase-AnyColumn = un valor
RunningPhrase-IndexColumn = un entero
RunningPhrase-NumberColumn = una constante entera
RunningPhrase-NameColumn = una constante de cadena
RunningPhrase-ArrayColumn = un arreglo
RunningPhrase-TargetColumn = el número de un cuádruplo de esta función
RunningPhrase-CalleeColumn = una función
