# `.crafted` files that cannot be read, and programs that cannot be written as one.

CraftedProblem-EndsEarly = el archivo termina antes de `END,{ $section }`
    .label = esta es la última fila
    .help = está incompleto, o hay una `"` sin cerrar; vuelve a generarlo desde su código fuente
CraftedProblem-ExpectedEnd = se esperaba `END,{ $section }`
CraftedProblem-ExtraLimits = se esperaba `END,MEM_LIMITS` después de las cuatro filas de direcciones
CraftedProblem-AfterTheEnd = esto está después de `END,FUNCTIONS`, que termina el archivo
CraftedProblem-TooManyFields = esta fila tiene { $found } { $found ->
    [one] campo
   *[other] campos
}, pero debería tener { $most }
CraftedProblem-EmptyField = en el campo { $number } se esperaba { $wanted }, pero está vacío
CraftedProblem-WrongField = en el campo { $number } se esperaba { $wanted }, pero dice { QUOTE($found) }

CraftedProblem-FunctionNeverEnds = `{ $name }` empieza en el cuádruplo { $first }, pero después no hay ningún `ENDPROC`
CraftedProblem-FunctionsOverlap = `{ $name }` empieza en el cuádruplo { $first }, así que se superpone con otra función
CraftedProblem-FunctionNotSkipped = el programa entraría en `{ $name }` sin llamarla: necesita un `SKIP` antes
CraftedProblem-FunctionListedTwice = hay dos funciones llamadas `{ $name }`
CraftedProblem-ParametersShareAddress = dos parámetros de `{ $name }` tienen la dirección { $address }
CraftedProblem-JumpIntoFunction = esto salta al cuádruplo { $target }, que está dentro de una función
CraftedProblem-JumpOutOfFunction = esto salta al cuádruplo { $target }, que está fuera de esta función
CraftedProblem-JumpToNowhere = esto salta al cuádruplo { $target }, que no existe: hay { $rows }, y se cuenta desde 0

CraftedProblem-UnknownFunction = el archivo no incluye ninguna función `{ $name }`
CraftedProblem-EraWithoutGosub = este `ERA` no tiene `GOSUB`
CraftedProblem-ParamWithoutEra = este `PARAM` no tiene un `ERA` antes
CraftedProblem-GosubWithoutEra = esto necesita un `ERA,{ $name }` antes
CraftedProblem-NoSuchParameter = `{ $name }` tiene { $parameters } { $parameters ->
    [one] parámetro
   *[other] parámetros
} y se cuenta desde 0, así que no existe el número { $number }
CraftedProblem-WrongArguments = `{ $name }` necesita un `PARAM` por parámetro, y tiene { $parameters } { $parameters ->
    [one] parámetro
   *[other] parámetros
}
CraftedProblem-ResultOfVoid = `{ $name }` es void, así que no tiene resultado para { $field }
CraftedProblem-ReturnFromVoid = `{ $name }` es void, así que no puede devolver un valor
CraftedProblem-OutsideFunction = este `{ $operator }` no está en ninguna función de la lista

CraftedProblem-WrongOperands = `{ $operator }` no funciona con un { $left } y un { $right }
CraftedProblem-WrongType = esto necesita un { $wanted }, pero tiene un { $found }
CraftedProblem-WrongConstant = { $address } guarda un { $ty }, y { QUOTE($text) } no lo es
CraftedProblem-ConstantGivenTwice = la constante { $address } ya tiene valor
CraftedProblem-ConstantNotGiven = ninguna fila le da valor a la constante { $address }
CraftedProblem-ConstantSet = { $field } es una constante, así que no se puede cambiar
CraftedProblem-ConstantIndexed = { $address } es una constante, no un arreglo
CraftedProblem-NoAddress = falta una dirección
CraftedProblem-NoAcum = ningún `ACUM` anterior pone una dirección en { $address }
CraftedProblem-AddressNotInUse = { $address } no está en uso: las direcciones { $scope ->
    [temporary] temporales
    [local] locales
    [global] globales
   *[constant] de constantes
} de tipo { $ty } terminan antes de { $limit }

CraftedProblem-CannotHold = un archivo .crafted no admite { $what }
    .label = está aquí
CraftedProblem-SegmentFull = un archivo .crafted admite como máximo { $most } celdas { $scope ->
        [temporary] temporales
        [local] locales
        [global] globales
       *[constant] de constantes
    } de tipo { $ty }
    .label = esto necesita una más
CraftedProblem-NoRoomFor = un archivo .crafted admite como máximo { $most } celdas { $scope ->
        [temporary] temporales
        [local] locales
        [global] globales
       *[constant] de constantes
    } de tipo { $ty }, así que no hay lugar para `{ $name }`
    .label = se usa por primera vez aquí

CraftedPhrase-InThisRow = en esta fila
CraftedPhrase-StartsThere = según esto, empieza ahí
CraftedPhrase-QuoteCommas = un texto con comas va entre comillas dobles
CraftedPhrase-BuildAgain = el archivo se editó o se dañó; vuelve a generarlo desde su código fuente
CraftedPhrase-UseQuads = `--emit quads` escribe un archivo .quads, que admite cualquier programa

CraftedPhrase-NextFreeAddress = la siguiente dirección libre para { $scope ->
    [temporary] temporales
    [local] locales
    [global] globales
   *[constant] constantes
} de tipo { $ty }, de { $first } a { $last }
CraftedPhrase-Operator = un operador o `END,QUADRUPLES`
CraftedPhrase-Nothing = que no hubiera nada
CraftedPhrase-WholeNumber = un número entero
CraftedPhrase-ArrayAddress = la primera dirección de un arreglo
CraftedPhrase-AddressInParentheses = una dirección entre paréntesis
CraftedPhrase-Address = una dirección
CraftedPhrase-ConstantAddress = la dirección de una constante o `END,CONSTANTS`
CraftedPhrase-ConstantValue = el valor de la constante
CraftedPhrase-TypeNumber = un tipo de 0 a 5
CraftedPhrase-ParameterCount = la cantidad de parámetros
CraftedPhrase-FirstQuadruple = el número del primer cuádruplo de la función
CraftedPhrase-ParameterAddress = la dirección local de un parámetro
CraftedPhrase-TypeOfAddress = { $number }, el tipo de la dirección
CraftedPhrase-Name = un nombre

CraftedPhrase-NumberJoinedToText = un número unido a un texto
CraftedPhrase-ZeroedArrays = los arreglos y objetos de este lenguaje
CraftedPhrase-NarrowOverflowCheck = una comprobación de desbordamiento con menos de 64 bits
CraftedPhrase-OtherInputOrOutput = este tipo de entrada o salida
CraftedPhrase-OptimisedChecks = las comprobaciones de un listado optimizado
CraftedPhrase-CallIntoC = una llamada a C
