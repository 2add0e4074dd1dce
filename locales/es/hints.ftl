# Advice for the mistakes that are typical of one language or another.

## What the language lacks
HintProblem-NoSuchSpelling = este lenguaje no tiene { QUOTE($spelling) }
    .label = aquí
HintProblem-ForeignComment = en este lenguaje los comentarios no se escriben así
    .label = aquí
HintProblem-OnlyReserved = { QUOTE($word) } es una palabra reservada, pero ninguna instrucción la usa
    .label = aquí
HintProblem-MeansSomethingElse = en este lenguaje { QUOTE($spelling) } no se usa así
    .label = aquí
HintProblem-NoArraysHere = este lenguaje no tiene arreglos
    .label = aquí
    .help = cada variable guarda un número, así que usa varias
HintProblem-SizeAfterType = el tamaño de un arreglo va después de su nombre, no después del tipo
    .label = aquí
HintProblem-ColonOpensBody = en este lenguaje un cuerpo no se marca con `:` y sangría
    .label = aquí
HintProblem-CodeFence = esto es una marca de código de Markdown, no parte del programa
    .label = aquí
    .help = quita las líneas de tres comillas invertidas de arriba y de abajo del programa; se colaron al copiarlo
HintProblem-SingleQuotes = en este lenguaje el texto va entre comillas dobles
    .label = aquí

## Numbers
HintProblem-NoFractions = este lenguaje no tiene decimales, así que { QUOTE($number) } no es un número
    .label = aquí
    .help = todos los números son enteros; para no perder los decimales, trabaja en décimas o centésimas
HintProblem-SeparatorInNumber = el número { QUOTE($number) } tiene un separador
    .label = aquí
    .help = los miles no se separan: `{ $digits }`
HintProblem-DecimalComma = el número { QUOTE($number) } tiene una coma decimal
    .label = aquí
    .help = los decimales se escriben con punto: `{ $with_point }`
HintProblem-NumberWithLetters = el número { QUOTE($number) } tiene letras
    .label = aquí
    .help = escríbelo completo con dígitos decimales, sin nada antes ni después
HintProblem-NumberBeforeName = { QUOTE($word) } no es un número ni un nombre
    .label = aquí
HintProblem-ProductWithoutSign = una multiplicación necesita su `{ $sign }`
    .label = nada une estas dos partes
    .help = para multiplicar, escribe `{ $sign }` antes del paréntesis o corchete
Advice-NoDigitFirst = un nombre no puede empezar con un dígito
Advice-ProductOrName = una multiplicación necesita su signo, como en `{ $product }`; y un nombre no puede empezar con un dígito
Advice-DigitsOnBothSides = escribe `{ $whole }`, con dígitos a ambos lados del punto

## Statements
HintProblem-CallWithoutBrackets = una llamada a { QUOTE($name) } necesita `()`
    .label = aquí
    .help = escribe `{ $name }()`, con los argumentos, si los hay, entre los paréntesis
HintProblem-LoneName = { QUOTE($name) }, sin nada más, no es una instrucción
    .label = aquí
    .help = no es una palabra clave, así que se lee como el inicio de una asignación
HintProblem-BodyNeedsBlock = el cuerpo de este `{ $keyword }` tiene varias instrucciones, así que necesita un bloque
    .label = esto lleva una sola instrucción como cuerpo
    .help = pon las instrucciones dentro de `{ $block }`; la sangría no significa nada para el compilador
HintProblem-DoubleEqualsIsComment = en este lenguaje `==` empieza un comentario, así que el resto de la línea no cuenta
    .label = esto no es una comparación
    .help = la igualdad se escribe `= a b`
HintProblem-DoubleEqualsIsNotEqual = en este lenguaje `==` significa «distinto»
    .label = esto es `= =`
    .help = para «igual», escribe un solo `=`; si de verdad quieres «distinto», escribe `= =` con un espacio
HintProblem-OutsideTheBody = por su sangría, esta instrucción parece parte del `{ $keyword }`, pero va después de él
    .label = esto está fuera del `{ $keyword }`
    .help = un cuerpo es una sola instrucción; si son varias, ponlas dentro de `{ $block }`

## How this language writes what was meant
Advice-IsWritten = { $construct } se escribe `{ $example }`
Advice-MeansHere = en este lenguaje, `{ $symbol }` representa { $construct }
Advice-Construct = { $which ->
    [Program] un programa
    [Block] un bloque
    [Declare] una declaración
    [DeclareSeveral] una declaración de varias variables
    [Array] la declaración de un arreglo
    [Assign] una asignación
    [Input] la entrada
    [Output] la salida
    [If] una instrucción condicional
    [Else] una elección entre dos ramas
    [While] un ciclo
    [Repeat] un ciclo
    [For] un ciclo
    [Label] una etiqueta
    [Goto] un salto
    [Function] una función
    [Return] un retorno
    [Class] una clase
    [Add] la suma
    [Subtract] la resta
    [Multiply] la multiplicación
    [Divide] la división
    [Remainder] el resto
    [Negate] el cambio de signo
    [Equal] «igual»
    [NotEqual] «distinto»
    [Less] «menor que»
    [LessOrEqual] «menor o igual»
    [Greater] «mayor que»
    [GreaterOrEqual] «mayor o igual»
    [And] «y»
    [Or] «o»
    [Not] «no»
   *[Brackets] la agrupación
}
Advice-HasTheForm = la regla de la gramática es `{ $example }`
Advice-ConditionAndBody = la condición va dentro de `{ $condition }` y el cuerpo dentro de `{ $block }`: `{ $example }`
Advice-AssignInFull = no hay `++` ni `+=`; escríbelo completo: `{ $example }`
Advice-LineComment = un comentario empieza con `{ $open }` y llega hasta el final de la línea
Advice-CommentBetweenTwo = un comentario va entre dos signos `{ $open }`: `{ $open } como este { $open }`
Advice-CommentBetween = un comentario va entre `{ $open }` y `{ $close }`: `{ $open } como este { $close }`
Advice-LeaveCommentOut = quita el comentario, o escríbelo como dice la descripción de este lenguaje

## What to do without
Advice-NoInputOrOutput = este lenguaje no tiene instrucciones de entrada y salida; una función recibe sus datos como argumentos y devuelve su resultado
Advice-NoElse = no hay otra rama; escribe una segunda instrucción condicional con la condición contraria
Advice-NoSwitch = comprueba cada caso con su propia instrucción condicional
Advice-NoEarlyExit = no se puede salir antes de tiempo de un ciclo ni del programa; haz que la condición del ciclo diga cuándo parar
Advice-NoGoto = no hay saltos; usa un ciclo para volver atrás, y una instrucción condicional para saltarte una parte
Advice-NoFunctions = no hay funciones, y no se devuelve nada; todas las instrucciones van en el programa
Advice-NoClasses = no hay clases ni objetos; guarda los datos en variables
Advice-NoClassesOrArrays = no hay objetos ni arreglos; cada variable guarda un número
Advice-NoThis = no hay `this` ni `self`; un método usa los miembros de su objeto solo con sus nombres
Advice-NoNew = no hay `new`, y nada se libera; un objeto o un arreglo se crea al declarar su variable
Advice-NoNull = no hay un valor vacío; cada variable guarda un valor de su propio tipo
Advice-NoModifiers = aquí no se escriben palabras como `public`, `static` y `const`; quita esta
Advice-NoVoid = no hay `void`; toda función tiene un tipo de resultado y devuelve un valor, aunque no se use
Advice-NoExceptions = no hay excepciones; comprueba primero el caso que fallaría
Advice-NoImports = un programa es un solo archivo y no necesita bibliotecas; quita esta línea
Advice-NoLibrary = no hay funciones matemáticas incorporadas; calcúlalo con los operadores
Advice-OnlyWholeNumbers = no hay decimales; todos los números son enteros
Advice-NoTextType = no hay un tipo con este nombre para textos ni para caracteres
Advice-NoTruthValues = no hay un tipo para verdadero y falso; usa los números 1 y 0
Advice-NoArrays = no hay arreglos; cada variable guarda un número
Advice-NoLength = un arreglo no conoce su tamaño; guárdalo en otra variable
Advice-NoLogic = una condición es una sola comparación; para «y», pon una instrucción condicional dentro de otra, y para «o», guarda el resultado de cada comparación en una variable
Advice-NoNot = no existe «no»; usa la comparación contraria
Advice-NoRemainder = no hay operador de resto; divide, multiplica el cociente por el divisor y resta eso
Advice-NoPower = no hay operador de potencia; escribe la multiplicación completa, o multiplica en un ciclo
Advice-NoConditionalOperator = usa una instrucción condicional, con una asignación en cada rama
Advice-NoLessOrEqual = no existe «menor o igual»: en lugar de `a <= b`, escribe `a < b + 1`
Advice-NoGreaterOrEqual = no existe «mayor o igual»: en lugar de `a >= b`, escribe `a > b - 1`
Advice-ComparisonsAre = las únicas comparaciones son { $list }
Advice-SymbolFor = `{ $symbol }` para { $construct }
Advice-WholeDivision = divide con `{ $sign }`, que descarta los decimales cuando los dos números son enteros
Advice-NoConversions = no hay conversiones de tipo; un entero sirve dondequiera que se pida un decimal
Advice-MemberWithPoint = a un miembro se accede con un punto: `objeto.miembro`

## Mistakes that any language invites
Advice-EndsWith = una instrucción termina con `{ $right }`, no con `{ $wrong }`
Advice-OneVariableEach = `{ $keyword }` lleva una sola variable; escribe una instrucción para cada una
Advice-OneValueEach = `{ $keyword }` lleva un solo valor; escribe una instrucción para cada uno
Advice-OneNameEach = cada variable tiene su propia declaración: `{ $example }`
Advice-NameBeforeType = el nombre va antes de su tipo, tanto en un parámetro como en una declaración: `{ $example }`
Advice-DeclarationsFirst = las declaraciones van primero, antes de cualquier instrucción de su bloque
Advice-PlainStartingNumber = aquí solo puede ir un número, sin signo; si quieres otro valor inicial, asígnalo después
Advice-NoSpaceInName = un nombre no puede tener espacios; junta las palabras, como en `{ $joined }`
Advice-NoHyphenInName = un nombre no puede tener un `-`; junta las palabras
Advice-StatementsStartWith = esta no es una palabra clave; lo que va aquí empieza con { $keywords }
Advice-NeedsComparison = una condición necesita una comparación; para comprobar que un valor no es cero, agrega `{ $not_equal } 0`
Advice-ArgumentsHaveNoTypes = el tipo se escribe donde se declara el nombre; aquí escribe solo el nombre
Advice-EmptyIndex = para un elemento, pon su índice entre los corchetes; para todo el arreglo, escribe solo su nombre
Advice-OtherArrow = aquí la flecha es `{ $right }`, no `{ $wrong }`
Advice-NoStreamArrows = la entrada y la salida no llevan `<<` ni `>>`, y no hay desplazamientos de bits
Advice-NoChains = las comparaciones no se encadenan; una condición compara solo dos valores
Advice-NothingAfterBlock = un bloque no lleva `{ $terminator }` después de su `{ $closer }`
Advice-NothingAfterCondition = el cuerpo va justo después de su condición, sin `{ $terminator }` en medio
Advice-NoFinalMark = el programa termina con su último `{ $last }`; no lleva `{ $mark }` al final
Advice-EndedEarly = el `{ $last }` anterior ya terminó el programa; busca un `{ $last }` de más, o un bloque que nunca se abrió
Advice-ClosesNothing = el programa tiene más `{ $close }` que `{ $open }`; este sobra, o falta su `{ $open }`
Advice-TwoValuesInARow = dos valores seguidos necesitan un operador en medio, y un nombre no puede tener espacios

## Several languages
Advice-CountWithWhile = cuenta con una variable y un `while`
Advice-NotEqualIsBang = «distinto» se escribe `!=`
Advice-CompareWithTwo = para comparar, escribe `==`
Advice-EmptyBlock = un bloque necesita al menos una instrucción
Advice-PlainEquals = un valor se guarda con un simple `=`
Advice-EqualsStores = `=` guarda un valor; para comparar, escribe `==`

## Wolf
Advice-WolfName = `_` solo puede ser el primer carácter de un nombre; prueba a juntar las palabras, como en `myTotal`
Advice-WolfNoRemainder = no hay operador de resto: en lugar de `a % b`, escribe `a - b * ( a / b )`
Advice-WolfPickComesBetween = `pick` va entre las dos instrucciones, antes del `;` que termina el `if`: `if [ a < b ] then output a ; pick output b ; ;`
Advice-WolfOwnSemicolon = `if` y `while` terminan con su propio `;`, después del de su cuerpo: `if [ a < b ] then output a ; ;`
Advice-WolfNoSemicolonAfterEnd = un bloque no lleva `;` después de su `end`
Advice-WolfNegationIsColon = el cambio de signo se escribe con dos puntos: `:5`
Advice-WolfPlainStartingNumber = una variable empieza con un simple número; para cualquier otro valor, usa `assign` después
Advice-WolfNeedsStartingNumber = toda variable necesita un número inicial: `whole x := 0 ;`
Advice-WolfColonEqualsDeclares = `:=` es solo para `whole`; para cambiar una variable, escribe `assign x = 1 ;`
Advice-WolfStartWithAssign = para cambiar una variable, empieza con `assign`: `assign x = 1 ;`
Advice-WolfWhereToDeclare = las variables se declaran antes de `program`, o justo después de un `begin`
Advice-WolfSquareCondition = una condición va entre corchetes: `[ a < b ]`
Advice-WolfOneComparison = una condición es una sola comparación; para combinar dos, pon un `if` dentro de otro
Advice-WolfBeginEnd = un bloque va entre `begin` y `end`
Advice-WolfNoDo = el cuerpo de un `while` va justo después de su condición, sin `do`
Advice-WolfOneNameEach = una declaración lleva un solo nombre, con su número inicial: `whole a := 0 ; whole b := 0 ;`

## P4
Advice-P4Name = un nombre es una letra mayúscula seguida de letras y dígitos
Advice-P4NoElse = escribe un segundo `IFF` con la condición contraria
Advice-P4CountWithLoop = cuenta con una variable y un `Loop`
Advice-P4LessOrEqual = «menor o igual» se escribe `= <`
Advice-P4GreaterOrEqual = «mayor o igual» se escribe `= >`
Advice-P4NotEqual = «distinto» se escribe `= =`; un solo `=` comprueba la igualdad
Advice-P4InnerBlockColon = un bloque interior es una instrucción, así que también termina con dos puntos: `End :`
Advice-P4NoLastColon = el último `End` del programa no lleva `:`
Advice-P4ColonNotSemicolon = una instrucción termina con `:`, no con `;`
Advice-P4NothingAfterNumber = una declaración no lleva nada después de su número: `INT X 5`
Advice-P4OneColon = un `IFF` o un `Loop` y su cuerpo llevan un solo `:` en total, después del cuerpo
Advice-P4Declaration = una declaración es `INT`, un nombre y un simple número inicial, sin `=`: `INT X 5`
Advice-P4WhereToDeclare = las variables se declaran antes del primer `Begin`, o justo después de un `Begin`
Advice-P4SquareEverywhere = este lenguaje usa corchetes para todo: `Output [ [ A + B ] * 2 ] :`
Advice-P4BeginEnd = un bloque va entre `Begin` y `End`
Advice-P4OnlyReserved = esta palabra está reservada, pero ninguna instrucción la usa; quítala
Advice-P4NoRemainder = no hay operador de resto: en lugar de `A % B`, escribe `A - B * [ A / B ]`
Advice-P4SquareArgument = lo que sigue va entre corchetes: `Output [ X ] :`
Advice-P4OneEquals = un valor se guarda con un solo `=`: `X = 5 :`

## Q
Advice-QName = un nombre es una letra seguida de letras y dígitos
Advice-QLoop = un ciclo es un bloque, `^` y una condición o un número de vueltas: `{"{"} ++ i {"}"} ^ < i 10`
Advice-QNoParentheses = la notación prefija no necesita paréntesis: `* + a b c` es (a + b) × c, y `f a b !` es una llamada
Advice-QNoCommas = los argumentos se separan con espacios, y las declaraciones con `;`
Advice-QAnd = el operador va primero: `and a b`
Advice-QOr = el operador va primero: `or a b`
Advice-QEqualsIsComment = `==` empieza un comentario, así que se ignora el resto de esa línea; la igualdad es `= a b`
Advice-QSetWithoutEquals = `set` no lleva `=`: escribe `set x 5`
Advice-QAssignment = una asignación se escribe `set x 5`
Advice-QIncrementFirst = `++` y `--` van antes de la variable: `++ i`
Advice-QOperatorFirst = un operador va antes de sus operandos: escribe `+ a b`, no `a + b`
Advice-QSemicolonSeparates = `;` va entre instrucciones o declaraciones, así que la última no lo lleva
Advice-QBlockFirst = primero va el bloque, y después su condición: `{"{"} set x 1 {"}"} if < a b`
Advice-QNameFirst = primero va el nombre, y después `:` y el tipo: `n:long`
Advice-QOneReturn = una función tiene un solo `return`, al final; guarda aquí el valor en una variable y devuélvela
Advice-QVarsNeedDo = después de `vars` deben ir `do` y al menos una instrucción
Advice-QStrayBang = `!` termina una llamada, pero aquí no hay un nombre de función antes; la negación es `not`, y «distinto» es `<>`
Advice-QFunctionChanged = este es el nombre de una función, y solo se puede cambiar una variable
Advice-QCallEndsWithBang = una llamada termina con `!`: `f a b !`
Advice-QModuleEnd = un módulo termina con `end`
Advice-QEndClosesModule = `end` cierra todo el módulo; una función con cuerpo termina con su `return`, no con `end`
Advice-QNegativeNumber = `-` lleva dos operandos; un número negativo es `neg 5`
Advice-QShortOfOperand = a un operador o a un `set` anterior le falta un operando: cada uno lleva dos, como en `+ a b`
Advice-QArray = el tamaño de un arreglo va después de su tipo, como en `a:long[5]`; un elemento se asigna con `set a[0] 1`
Advice-QInfixOrSign = un operador va antes de sus operandos: escribe `- n 1`, no `n - 1`; un número negativo es `neg 5`
Advice-QNoCompound = no hay `+=`; escríbelo completo: `set x + x 1`
Advice-QNoStartingValue = una declaración no lleva valor; toda variable empieza en cero, así que usa `set` después de `do`
Advice-QNeedsType = cada nombre se declara con `:` y su tipo, como en `function twice:long n:long`
Advice-QNeedsDo = las instrucciones de una función empiezan con `do`, y `vars` va antes
Advice-QNeedsReturn = una función termina con `return` y un valor
Advice-QConditionAfterBlock = después de un bloque van `if` y una condición, o bien `^` y un número de vueltas o una condición
Advice-QElseBlock = `else` lleva un bloque; si quieres otra condición, ponla dentro: `else {"{"} {"{"} set x 1 {"}"} if < a b {"}"}`
Advice-QStatementInFunction = las instrucciones van dentro de una función: `function main:long do set x 1 return x`

## Codecraft
Advice-CraftNoSwitch = usa `if` y `else if`
Advice-CraftNoSemicolons = las instrucciones no llevan `;` al final; quítalos todos
Advice-CraftAnd = escribe `and`: `a < b and b < c`
Advice-CraftOr = escribe `or`: `a < b or b < c`
Advice-CraftNoNot = no existe «no»; en su lugar, compara con `false`: `done == false`
Advice-CraftLessOrEqual = el `=` va después: `<=`
Advice-CraftGreaterOrEqual = el `=` va después: `>=`
Advice-CraftInsideCraft = un programa se escribe dentro de `craft {"{"} … {"}"}`
Advice-CraftNestedFunction = una función no puede estar dentro de otra función, de un `if` ni de un `while`; sácala y ponla directamente en `craft`
Advice-CraftTextInQuotes = el texto va entre comillas, y los valores se separan con comas: `outputln("Hola, ", nombre)`
Advice-CraftEqualsCompares = `==` compara; para guardar un valor, escribe un solo `=`
Advice-CraftStartWithFunction = una función empieza con `function`: `function int twice(int n) {"{"} … {"}"}`
Advice-CraftStartWithVar = una declaración empieza con `var`: `var int edad = 10`
Advice-CraftTypeFirst = el tipo va antes del nombre: `var int edad = 10`
Advice-CraftResultType = indica qué devuelve la función, o `void` si no devuelve nada: `function void greet() {"{"} … {"}"}`
Advice-CraftParameters = cada parámetro es un tipo y un nombre: `function int add(int a, int b)`
Advice-CraftPlainSize = el tamaño de un arreglo es un simple número entero, como `[10]`
Advice-CraftArrayParameter = un arreglo no puede ser un parámetro; decláralo antes de la función, y así ella podrá usarlo
Advice-CraftOneElementAtATime = a los elementos de un arreglo se les da valor uno por uno: `a[0] = 1`
Advice-CraftRoundCondition = la condición va entre paréntesis: `if (a < b) {"{"} … {"}"}`
Advice-CraftBraces = un cuerpo siempre va entre llaves, aunque sea una sola instrucción: `{"{"} … {"}"}`
Advice-CraftNoNotWord = no existe `not`; en su lugar, compara con `false`: `done == false`
Advice-CraftReturnOnOneLine = el valor de un `return` empieza en la misma línea que el `return`
Advice-CraftInputFills = `input` lleva la variable donde se guarda la respuesta, y ninguna pregunta: `input(edad)`
Advice-CraftRoundArgument = lo que sigue va entre paréntesis: `outputln("Hola")`
Advice-CraftExtraBrace = una `{"}"}` de más arriba ya cerró `craft`; busca una `{"}"}` que sobre
Advice-CraftCommas = los valores se separan con comas, y el texto va entre comillas dobles: `outputln("Hola, ", nombre)`
Advice-CraftElseTakesNoCondition = `else` no lleva condición; si quieres otra condición, escribe `else if (a < b) {"{"} … {"}"}`
Advice-CraftElseFollowsIf = `else` va justo después de la `{"}"}` de un `if`, y solo una vez
Advice-CraftInputTakesVariable = `input` solo lleva la variable donde se guarda la respuesta; escribe antes la pregunta: `output("¿Nombre? ") input(nombre)`
Advice-CraftReturnType = el tipo del resultado va antes del nombre de la función: `function int twice(int n) {"{"} … {"}"}`
Advice-OneIndexEach = cada índice lleva sus propios corchetes: `a[i][j]`

## COMP 422
Advice-CompName = un nombre empieza con una letra
Advice-CompNoWhile = usa `for (int i = 0; condition; i = i + 1)`
Advice-CompNotEqual = «distinto» se escribe `<>`
Advice-CompNeedsElse = todo `if` lleva un `else`, aunque esté vacío: `if (a < b) then {"{"} … {"}"} else ;`
Advice-CompSemicolonAfterBrace = una clase, una función, `program`, `if` y `for` terminan con `;`, después de la `{"}"}`
Advice-CompOwnSemicolon = `if` y `for` terminan con su propio `;`, después del de su cuerpo
Advice-CompNoStartingValue = una declaración no lleva valor; asígnalo después de la última declaración
Advice-CompOneNameEach = cada variable tiene su propia declaración: `int a; int b;`
Advice-CompWhereToDeclare = las variables se declaran al inicio de una función, antes de su primera instrucción
Advice-CompCallIsNoStatement = una llamada no es una instrucción; asigna su resultado: `unused = f();`
Advice-CompRoundArgument = lo que sigue va entre paréntesis: `return (x);`
Advice-CompNoChains = las comparaciones no se encadenan; pon cada una entre paréntesis: `(a < b) and (b < c)`
Advice-CompForDeclares = un `for` declara su propia variable: `for (int i = 0; i < 10; i = i + 1)`
Advice-CompMethodOutside = una clase solo declara sus métodos; define este después de las clases: `int Name::method() {"{"} … {"}"};`
Advice-CompProgramLast = no hay una función `main`; el archivo termina con el programa principal: `program {"{"} … {"}"};`
Advice-CompOrder = primero van las clases, luego las funciones y al final `program`
Advice-CompNoSemicolonBeforeElse = no va `;` entre la `{"}"}` y `else`; el `;` va después de todo el `if`: `if (a < b) then {"{"} … {"}"} else {"{"} … {"}"};`
Advice-CompMethodName = un método se define con `::` después de su clase: `int Box::area() {"{"} … {"}"};`
Advice-CompParameters = cada parámetro es un tipo y un nombre: `int add(int a, int b)`
Advice-CompPlainSize = el tamaño de un arreglo es un simple número entero, incluso en un parámetro: `int a[10]`
Advice-CompNoConstructors = una clase no tiene constructores; declara el objeto y luego asigna sus miembros
Advice-CompFieldsFirst = en una clase van primero sus variables, y luego sus métodos
