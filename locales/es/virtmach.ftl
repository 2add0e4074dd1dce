# VirtMach's assembly files, the faults of its simulator, and the warning of its back end.

VirtMachProblem-UnknownInstruction = { QUOTE($word) } no es una instrucción
    .label = no se reconoce
VirtMachProblem-WrongArgument = `{ $instruction }` lleva { $wanted }
VirtMachProblem-NumberTooLarge = { QUOTE($word) } no es un número que quepa en una palabra
    .label = escribe un número entero de { $least } a { $greatest }
VirtMachProblem-Undefined = no existe la { $kind ->
    [Label] etiqueta
   *[Variable] variable
} `{ $name }`
    .label = no está definida
VirtMachProblem-IllegalName = { QUOTE($name) } no puede ser un nombre
VirtMachProblem-LineTooLong = esta línea pasa de los { $characters } caracteres que lee VirtMach
    .label = acórtala
VirtMachProblem-NoInstructions = el programa no tiene instrucciones
    .help = el programa más corto es `STOP`
VirtMachProblem-NotTheSheetsName = { QUOTE($name) } no puede ser un nombre
VirtMachProblem-CarriageReturns = la máquina del curso fallaría con este archivo: las líneas terminan en retorno de carro
    .label = la primera línea así
    .help = guarda el archivo con saltos de línea de Unix (LF)
VirtMachProblem-NoLastLineEnd = la máquina del curso fallaría con este archivo: la última línea no termina en salto de línea
    .label = descartaría esta línea
    .help = termina el archivo con un salto de línea
VirtMachProblem-LoneLabel = la máquina del curso fallaría con este archivo: hay una etiqueta sola en su línea
    .label = necesita una instrucción
    .help = escribe `{ $label }: NOOP`
VirtMachProblem-DefinedTwice = la { $kind ->
    [Label] etiqueta
   *[Variable] variable
} { QUOTE($name) } se define dos veces
    .label = esta se ignora
VirtMachProblem-TakenAsStorage = { QUOTE($word) } no es una instrucción, así que esta línea declara almacenamiento
    .label = nunca se usa
    .help = ¿quisiste decir `{ $instruction }`?
VirtMachProblem-LargeStack = el programa necesita { $cells } celdas de pila, y la máquina del curso tiene { $limit }

VirtMachProblem-EmptyStack = `{ $instruction }` con la pila vacía
    .label = no hay ninguna celda
    .help = cada celda necesita primero un `PUSH`, y luego un solo `POP`
VirtMachProblem-NoSuchCell = `{ $instruction }` pide la celda { $depth }, pero la pila tiene { $cells ->
    [one] 1 celda
   *[other] { $cells } celdas
}
    .label = esa celda no existe
    .help = la celda del tope es la 0, y la del fondo es la { $deepest }
VirtMachProblem-StackFull = la pila está llena: la máquina del curso tiene { $cells } celdas
    .label = una de más
    .help = busca un `PUSH` sin su `POP`; sin `--strict`, la pila crece
VirtMachProblem-RanOffTheEnd = el programa siguió más allá de su última instrucción
    .label = no hay nada después de esto
    .help = termina el programa con `STOP`
VirtMachProblem-NotACharacter = { $code } no es el código de un carácter
    .label = se escribe aquí
    .help = un programa que declara `TEXTIO` escribe puntos de código Unicode
VirtMachProblem-QuotientOverflow = desbordamiento: { $dividend } / -1 no cabe en una palabra
    .label = demasiado grande
    .help = para cambiar el signo del número más pequeño y dejar que se desborde, usa `MULT -1`

VirtMachPhrase-StorageTakesNoColon = el almacenamiento no lleva dos puntos: `{ $name } { $value }`
VirtMachPhrase-NoComments = VirtMach no tiene comentarios; quita esto
VirtMachPhrase-LabelNeedsColon = una etiqueta necesita dos puntos justo después: `{ $name }:`
VirtMachPhrase-StorageNeedsValue = el almacenamiento necesita un valor inicial: `{ $name } 0`
VirtMachPhrase-Instructions = las instrucciones son { $names }

VirtMachPhrase-TakesLabel = una etiqueta
VirtMachPhrase-TakesVariable = una variable
VirtMachPhrase-TakesValue = una variable o un número
VirtMachPhrase-TakesTwoVariables = dos variables
VirtMachPhrase-IsANumber = esto es un número
VirtMachPhrase-MissingArgument = falta algo después de esto

VirtMachPhrase-FirstDefinition = la que cuenta es la primera
VirtMachPhrase-OtherNameSpace = `{ $name }` es una { $kind ->
    [Label] etiqueta
   *[Variable] variable
}, y las etiquetas y las variables son cosas distintas
VirtMachPhrase-AddLabel = pon `{ $name }:` antes de la instrucción a la que quieres saltar
VirtMachPhrase-AddStorage = agrega la línea `{ $name } 0` después del último `STOP`
VirtMachPhrase-NameIsInstruction = es una instrucción
VirtMachPhrase-NameForm = un nombre es una letra seguida de letras y dígitos
VirtMachPhrase-NameTooLong = en la máquina del curso caben { $characters } caracteres
VirtMachPhrase-SheetsNames = la hoja del curso permite { $characters } caracteres como máximo

VirtMachPhrase-LargeArray = este arreglo ocupa { $cells } { $cells ->
    [one] celda
   *[other] celdas
}
VirtMachPhrase-ShrinkArrays = el simulador de qc lo ejecuta; para la máquina del curso, haz más pequeños los arreglos
VirtMachPhrase-TryGlobalStorage = el simulador de qc lo ejecuta; para la máquina del curso, prueba con `--storage global`
VirtMachPhrase-DivisorIsZero = el divisor es cero
VirtMachPhrase-DeliberateStop = los programas compilados usan `DIV 0` para detenerse ante un error de ejecución; la etiqueta dice cuál
