# Names and types: what the semantic actions find wrong with a program that parses.

MeaningPhrase-CheckNumber = (comprobación { $number })

## Names

MeaningProblem-Undeclared = la { $kind ->
       *[Variable] variable
        [Function] función
        [Class] clase
    } { QUOTE($name) } no está declarada
    .label = se usa aquí
    .help = declara la { $kind ->
       *[Variable] variable
        [Function] función
        [Class] clase
    } antes de usarla
MeaningProblem-TemporaryOutOfSight = el significado que el dialecto da a esto usa un temporal fuera de su ámbito
    .label = aquí
    .help = un temporal no se puede usar en un valor inicial que se asigna una sola vez, al principio
MeaningProblem-DeclaredTwice = el nombre { QUOTE($name) } ya está declarado
    .label = se declara otra vez aquí
MeaningProblem-VariableCalled = { QUOTE($name) } es una variable, no una función
    .label = se usa aquí
    .help = solo se puede llamar a una función
MeaningProblem-FunctionAsVariable = { QUOTE($name) } es una función, no una variable
    .label = se usa aquí
    .help = para llamarla, dale su lista de argumentos, aunque esté vacía
MeaningProblem-SubroutineAsVariable = { QUOTE($name) } es una función, no una variable
    .label = se usa aquí
    .help = no tiene valor; para ejecutarla, salta a su nombre
MeaningProblem-MethodAsField = { QUOTE($name) } es un método, no un atributo
    .label = se usa aquí
    .help = para llamarlo, agrega sus argumentos entre paréntesis
MeaningProblem-UnknownLabel = no existe la etiqueta { QUOTE($name) }
    .label = el salto está aquí
    .help = marca el destino del salto con una etiqueta de este nombre
MeaningProblem-JumpCrossesFunction = el salto a { QUOTE($name) } entraría en una función o saldría de ella
    .label = el salto está aquí
    .help = un salto y su etiqueta deben estar en la misma función, o ambos fuera de toda función
MeaningProblem-UnknownMember = la clase `{ $class }` no tiene ningún miembro { QUOTE($name) }
    .label = se usa aquí
MeaningProblem-NoConstructor = la clase `{ $class }` no tiene constructor
    .label = esto le da argumentos
    .help = declara un constructor en la clase; los de una clase base no se heredan
MeaningProblem-NotAnObject = { QUOTE($text) } no es un objeto, así que no tiene miembros
    .label = esto es { $have }
MeaningProblem-ConstructsNoObject = { QUOTE($name) } no es un objeto, así que no tiene constructor
    .label = esto es { $have }
    .help = quita los paréntesis, y asigna su valor en una instrucción
MeaningProblem-ClassCycle = la clase { QUOTE($class) } se contiene a sí misma: { $path }
    .label = el ciclo se cierra aquí
    .help = un objeto contiene completos sus miembros y sus clases base, así que no tendría fin
MeaningProblem-MethodNeverDefined = el método { QUOTE($name) } nunca se define
    .label = se declara aquí
    .help = después de las clases, defínelo como `{ $qualified }`
MeaningProblem-MethodNotDeclared = la clase `{ $class }` no declara ningún método { QUOTE($name) }
    .label = se define aquí
    .help = declara el método, con sus parámetros, dentro de la clase
MeaningProblem-OverloadNotDeclared = la clase `{ $class }` no declara ningún método `{ $heading }`
    .label = se define aquí
    .help = una definición repite los tipos de los parámetros de su declaración
MeaningProblem-DeclarationMismatch = { QUOTE($name) } no coincide con su declaración
    .label = aquí
    .help = el resultado y los parámetros deben tener los mismos tipos en los dos lugares
MeaningProblem-ReturnOutsideFunction = `return` no está dentro de una función
    .label = el programa principal no tiene adónde volver
MeaningProblem-OutsideLoop = `{ $keyword }` no está dentro de un ciclo
    .label = no hay ningún ciclo alrededor de esto
MeaningProblem-NestedDefinition = no se puede definir una función o una clase dentro de otra instrucción
    .label = se define aquí
    .help = muévela al nivel más externo del programa
MeaningProblem-NotAMethod = aquí solo puede ir la definición de un método
    .label = esto es otro tipo de instrucción
MeaningProblem-ConstructorOutsideClass = este constructor no pertenece a ninguna clase
    .label = se define aquí
    .help = defínelo entre los métodos de su clase
MeaningProblem-SubroutineRecurses = la función { QUOTE($name) } salta a sí misma
    .label = el salto está aquí
    .help = no puede ejecutarse dentro de sí misma; usa un ciclo
MeaningProblem-NoMain = el programa no tiene una función `main`
    .help = la ejecución empieza ahí: define una función `main` sin parámetros, fuera de las clases
MeaningProblem-MainHasParameters = `main` no puede tener parámetros
    .label = se define aquí
    .help = la ejecución empieza en la única función `main`, y no le da argumentos
MeaningProblem-SelfOutsideMethod = { QUOTE($word) } no está dentro de un método
    .label = aquí no hay ningún objeto
    .help = representa el objeto sobre el que se llamó a un método
MeaningProblem-SelfAlone = después de { QUOTE($word) } deben ir `.` y un miembro
    .label = aquí está solo
    .help = un método no puede pasar, devolver ni asignar su objeto completo
MeaningProblem-RepeatsTooMuch = los significados del dialecto repiten más de { $limit } partes de este programa
    .label = aquí se supera el límite
    .help = un significado que usa dos veces una parte la duplica; guárdala en un temporal, o anida menos
MeaningProblem-TooManyCopies = se llama a { QUOTE($name) } con demasiados tamaños de arreglo distintos
    .label = se declara aquí
    .help = una función con un tamaño abierto se compila una vez por cada combinación de tamaños, y las copias pueden sumar hasta { $limit } operaciones

MeaningProblem-MayNotReturn = { QUOTE($name) } puede llegar a su final sin un `return`
    .label = debería devolver { $need }
    .help = { $gives_zero ->
       *[true] en ese caso devuelve cero
        [false] en ese caso, usar su valor detiene el programa
    }; agrega un `return` al final
MeaningProblem-HidesMember = { QUOTE($name) } oculta un miembro heredado
    .label = se declara otra vez aquí
    .help = los métodos de la clase base siguen usando el miembro de la base; si no es lo que quieres, cambia el nombre de uno
MeaningProblem-UnusedVariable = la variable { QUOTE($name) } nunca se usa
    .label = se declara aquí
    .help = quítala, o revisa si escribiste mal su nombre donde querías usarla
MeaningProblem-HidesField = la variable { QUOTE($name) } oculta un atributo
    .label = se declara aquí
    .help = en este método el nombre se refiere a la variable; si no es lo que quieres, cámbiale el nombre
MeaningProblem-Overloaded = el nombre { QUOTE($name) } está sobrecargado
    .label = se declara otra vez aquí, con otros parámetros
    .help = los tipos de los argumentos de cada llamada deciden cuál se usa
MeaningProblem-PrivateMember = { QUOTE($name) } es un miembro privado de la clase `{ $class }`
    .label = se usa aquí, fuera de los métodos de esa clase
    .help = hazlo público, o accede a él con un método público
MeaningProblem-WrongCase = { QUOTE($written) } se toma como { QUOTE($declared) }
    .label = se usa aquí
    .help = en los nombres, las mayúsculas y las minúsculas son distintas; escríbelo como se declaró

## Types

MeaningProblem-WrongAssignment = no se puede guardar { $have } en { $need }
    .label = esto es { $have }
MeaningProblem-WrongArgument = este argumento es { $have }, pero el parámetro es { $need }
    .label = esto es { $have }
MeaningProblem-WrongResult = esto es { $have }, pero la función devuelve { $need }
    .label = esto es { $have }
MeaningProblem-WholeObject = aquí hace falta un solo valor, no { $have }
    .label = esto es un objeto completo
    .help = indica uno de sus miembros, como en `object.member`
MeaningProblem-OpenArrayAssigned = un arreglo de tamaño abierto no se puede asignar completo
    .label = su declaración no dice su tamaño
    .help = copia los elementos uno por uno, en un ciclo
MeaningProblem-UnreadableString = no se puede leer una cadena
    .label = esto es una cadena
    .help = solo se pueden leer números
MeaningProblem-NeedsNumber = { $user } necesita un número, no { $have }
    .label = esto es { $have }
MeaningProblem-CannotCompare = no se puede comparar { $left } con { $right }
MeaningProblem-WrongOperands = no se puede usar `{ $operator }` con { $left } y { $right }
MeaningProblem-StringAsOperand = aquí hace falta un número, no una cadena
    .label = esto es una cadena
    .help = una cadena se puede asignar, pasar, devolver y escribir, pero ningún operador la acepta
MeaningProblem-SidesDiffer = esto elige entre { $left } y { $right }
    .help = los dos deben ser números, o tener el mismo tipo
MeaningProblem-WrongCondition = { $user } debe dar verdadero o falso, pero esto es { $have }
    .label = { $have }
    .help = compáralo con algo, para obtener verdadero o falso
MeaningProblem-ArgumentCount = { QUOTE($name) } lleva { $wanted } { $wanted ->
        [one] argumento
       *[other] argumentos
    }, pero recibe { $given }
    .label = se llama aquí
MeaningProblem-NoOverloadTakes = ninguna versión de { QUOTE($name) } lleva { $given } { $given ->
        [one] argumento
       *[other] argumentos
    }
    .label = se llama aquí
MeaningProblem-IndexNotWhole = un índice debe ser un número entero, no { $have }
    .label = { $have }
MeaningProblem-TooManyIndices = demasiados índices: { QUOTE($text) } ya es un solo elemento
    .label = esto es { $have }
MeaningProblem-NotAnArray = { QUOTE($text) } no es un arreglo, así que no lleva índice
    .label = esto es { $have }
MeaningProblem-MissingIndices = { QUOTE($text) } necesita { $missing } { $missing ->
        [one] índice
       *[other] índices
    }{ $has_some ->
        [true] {" "}más
       *[false] {""}
    }
    .label = esto es { $have }
    .help = elige un elemento, como en { QUOTE($example) }
MeaningProblem-IntegerTooLarge = este número no cabe en { $bits } bits
    .label = demasiado grande
    .help = una constante va de { $least } a { $greatest }{ $can_widen ->
        [true] ; con `--word 32` los números ocupan 4 bytes
       *[false] {""}
    }
MeaningProblem-FloatTooLarge = este número no cabe en un float
    .label = demasiado grande
    .help = el float más grande es aproximadamente 1.8e308
MeaningProblem-ArrayWithValue = no se le puede dar valor a un arreglo al declararlo
    .label = quita esto
    .help = dales valor a sus elementos uno por uno: `a[0] = 1`
MeaningProblem-EmptyArray = un arreglo necesita al menos un elemento
    .label = este es su tamaño
MeaningProblem-SizeNotLiteral = el tamaño de un arreglo debe escribirse como un número entero
    .label = este es su tamaño
MeaningProblem-MisplacedOpenSize = solo un parámetro puede tener un tamaño abierto
    .label = aquí falta el tamaño
    .help = indica cuántos elementos tiene el arreglo, como en `[10]`
MeaningProblem-CallGivesNoValue = { QUOTE($name) } no devuelve ningún valor
    .label = su valor se usa aquí
    .help = llámala en una línea aparte, o dale un tipo de resultado
MeaningProblem-VoidVariable = una variable no puede ser `void`
    .label = esto significa que no hay ningún valor
    .help = `void` es solo para una función que no devuelve nada
MeaningProblem-VoidReturnsValue = { QUOTE($name) } es `void`, así que no puede devolver un valor
    .label = quita esto, o dale a la función un tipo de resultado
MeaningProblem-ConstructorReturnsValue = un constructor no puede devolver un valor
    .label = quita este `return`
    .help = un constructor solo da valor a los atributos de su objeto
MeaningProblem-ReturnLacksValue = { QUOTE($name) } debe devolver { $need }
    .label = esto no tiene valor
    .help = el valor empieza en la misma línea que el `return`
MeaningProblem-Extension = { $description } es una extensión
    .label = `--strict` rechaza esto
    .help = la definición del curso no lo permite
MeaningProblem-NoOverloadFits = ninguna versión de { QUOTE($name) } acepta los argumentos `({ $arguments })`
    .label = se llama aquí
MeaningProblem-AmbiguousCall = esta llamada encaja igual de bien con varias versiones de { QUOTE($name) }
    .label = se llama aquí
    .help = dales a los argumentos los tipos exactos de la que quieres, por ejemplo `2.0` en lugar de `2`
MeaningProblem-NotAssignable = a esto no se le puede dar un valor
    .label = no es una variable, un elemento ni un atributo
MeaningProblem-ValueNotAllowed = no se le puede dar valor a un parámetro o a un atributo al declararlo
    .label = quita esto
MeaningProblem-OnlyIndexed = este arreglo solo se puede usar elemento por elemento
    .label = aquí se usa completo
    .help = no se puede pasar ni copiar un arreglo de cadenas calculadas, ni uno cuyos elementos empiezan sin valor
MeaningProblem-FieldDoesNotFit = un atributo no puede guardar { $have }
    .label = se declara aquí
    .help = un objeto guarda enteros de hasta 32 bits, valores float y bool, cadenas literales, y arreglos y objetos de esos tipos

MeaningProblem-IntegerAsFloat = se usa { $have } como { $need }
    .label = esto se convierte
    .help = el curso pide tipos iguales; escribe las constantes con punto, como en `2.0`
MeaningProblem-Tolerated = { $description }
    .label = se acepta, aunque la gramática del curso no lo permite
    .help = `--strict` rechaza esto
MeaningProblem-NotTolerated = { $description }
    .label = `--strict` rechaza esto
    .help = la definición del curso no lo permite

## Limits

MeaningProblem-StatementsTooDeep = hay más de { $limit } niveles de instrucciones anidadas
    .label = aquí se supera el límite
    .help = divide el trabajo en pasos más pequeños
MeaningProblem-OperatorsTooDeep = hay más de { $limit } niveles de operadores anidados
    .label = aquí se supera el límite
    .help = divide el trabajo en pasos más pequeños
MeaningProblem-ArrayTooLarge = este arreglo guarda más de { $limit } valores
    .label = se declara aquí
    .help = el tamaño de un arreglo es el producto de todas sus dimensiones
MeaningProblem-ClassTooLarge = esta clase guarda más de { $limit } valores
    .label = se declara aquí
    .help = el tamaño de un arreglo es el producto de todas sus dimensiones

## Running a module

MeaningProblem-UnknownEntry = el módulo no define ninguna función { QUOTE($name) }
MeaningProblem-EntryArgumentCount = `{ $name }` lleva { $wanted } { $wanted ->
        [one] valor
       *[other] valores
    }, pero recibe { $given }
MeaningProblem-EntryArgument = { $reason }
MeaningProblem-EntryParameterType = `{ $name }` necesita { $have }, y eso no se puede dar desde la línea de comandos

MeaningPhrase-NoFunctions = este módulo no define ninguna función, así que no hay nada que ejecutar
MeaningPhrase-ChooseFunction = elige qué función ejecutar, con `qc --entry NAME { $file } ARGUMENT...`:{ $rows }
MeaningPhrase-Arguments = sus argumentos son: { $usage }
MeaningPhrase-FunctionToRun = la función que se ejecuta

## A type, with its article

MeaningPhrase-ANumber = un número
MeaningPhrase-AScalar = un { $name }
MeaningPhrase-AnObject = un objeto de la clase { $class }
MeaningPhrase-AnArray = un arreglo { $spelling }
MeaningPhrase-NoValue = algo sin valor

## What needs a number or a truth value

MeaningPhrase-Sign = un signo
MeaningPhrase-Operator = `{ $symbol }`
MeaningPhrase-Condition = una condición
MeaningPhrase-SideOf = cada lado de `{ $operator }`
MeaningPhrase-AfterNot = lo que sigue a `not`

## Labels

MeaningPhrase-DeclaredHere = se declara aquí
MeaningPhrase-FirstDeclaredHere = se declara por primera vez aquí
MeaningPhrase-DeclaredLater = se declara más adelante, aquí
MeaningPhrase-DeclaredOutOfSight = se declara aquí, en otro ámbito
MeaningPhrase-DeclaredVoid = se declara como `void`
MeaningPhrase-InheritedFromHere = se hereda de aquí
MeaningPhrase-FieldDeclaredHere = el atributo se declara aquí
MeaningPhrase-LabelIsHere = la etiqueta está aquí
MeaningPhrase-NotMain = esto no es una función con ese nombre exacto y fuera de las clases
MeaningPhrase-Candidate = existe `{ $heading }`

## Help

MeaningPhrase-MoveDeclarationUp = pon la declaración antes de su primer uso
MeaningPhrase-MemberOutOfReach = la clase `{ $class }` tiene un miembro con este nombre, y solo sus métodos lo usan así; llega a él con un objeto, o define esta función como método de `{ $class }`
MeaningPhrase-KnownOnlyInside = un nombre solo se conoce dentro del bloque o la función que lo declara
MeaningPhrase-ChooseAnotherName = elige otro nombre
MeaningPhrase-NameInSight = un nombre visible no se puede declarar otra vez, ni siquiera en un bloque interior
MeaningPhrase-BracesMakeNoScope = las llaves no crean un ámbito nuevo; asigna el valor a la primera variable, o elige otro nombre
MeaningPhrase-DefineMethod = define `{ $heading }` como método de `{ $class }`, con los mismos tipos de parámetros y de resultado
MeaningPhrase-OneScope = un nombre se declara una sola vez en una función o en el programa principal; usa el primero, o elige otro nombre
MeaningPhrase-BaseOnlyOnce = una clase solo puede aparecer una vez como base
MeaningPhrase-MemberNeedsOwnName = cada atributo y cada método de una clase necesita un nombre distinto
MeaningPhrase-NoOverloading = dos funciones no pueden llamarse igual, aunque tengan parámetros distintos
MeaningPhrase-OverloadsMustDiffer = las funciones con el mismo nombre deben diferir en el tipo o en el número de dimensiones de sus parámetros
MeaningPhrase-LabelIsUnique = una etiqueta es única en todo el programa
MeaningPhrase-NameOfSubroutine = un salto a este nombre ejecuta la función, así que ninguna etiqueta puede llevarlo
MeaningPhrase-IntegerRange = { $need } va de { $least } a { $greatest }
MeaningPhrase-OnlyWidening = un número solo se convierte a un tipo donde cabe más, nunca a uno donde cabe menos
MeaningPhrase-QuotesMakeText = todo lo que va entre comillas es texto, aunque parezca otra cosa
MeaningPhrase-MatchExactly = los tipos y los tamaños deben coincidir exactamente
MeaningPhrase-OpenSizeIsNotWritten = un tamaño escrito solo acepta ese mismo tamaño escrito; deja abierto el tamaño del parámetro, con `[]`
MeaningPhrase-BoolsOnlyEqual = los valores bool solo pueden ser iguales o distintos
MeaningPhrase-ComparisonsDoNotChain = las comparaciones no se encadenan; haz dos comparaciones y únelas con `and`
MeaningPhrase-StringWithString = un string se compara con otro string: pon el carácter entre comillas dobles
MeaningPhrase-SameTypes = los dos lados deben ser números, o tener el mismo tipo
MeaningPhrase-RemainderOfWholeNumbers = `%` funciona con números enteros
MeaningPhrase-BoolIsNoNumber = un bool no es un número, y nunca se convierte en uno
MeaningPhrase-TextOnlyJoins = los textos solo se pueden unir, con `+`

## What `--strict` refuses

MeaningPhrase-LabelNotVariable = una etiqueta que no es también una variable visible en su ámbito
MeaningPhrase-ComparingBools = comparar dos valores bool
MeaningPhrase-ComparingStrings = comparar dos valores string
MeaningPhrase-ComparingChars = comparar dos valores char
MeaningPhrase-JoiningOtherType = unir un string con otro tipo
MeaningPhrase-UsingAs = usar { $have } como { $need }
MeaningPhrase-SpellingAs = escribir { QUOTE($written) } en lugar de { QUOTE($declared) }
