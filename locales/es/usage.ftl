# Requests that cannot be met, though the program itself may be right.

UsageProblem-NeedsLinking = se llama a `{ $name }`, pero no tiene cuerpo
    .label = se llama aquí
    .help = defínela, o ejecuta con `--link FILE` e indica el archivo fuente de C o el archivo objeto que la define
UsageProblem-TakesNoArguments = este programa no tiene función de entrada y no recibe argumentos
    .help = se ejecuta un archivo a la vez, y sus datos vienen de la entrada estándar o de `--input FILE`
UsageProblem-NativeCannotTrace = no se puede rastrear el código nativo
    .help = rastréalo con `--engine vm`
UsageProblem-CompiledForAnotherEngine = este programa se compiló para otro motor
UsageProblem-AssemblyHasNoQuadruples = el ensamblador viene después de los cuádruplos, y no se puede volver a convertir en ellos
UsageProblem-NotASourceLanguage = { $language } no es un lenguaje fuente, así que no tiene { $stage }
UsageProblem-NotAModule = solo un módulo de Q se enlaza con C, y esto es { $language }
    .help = `--engine native` ejecuta cualquier programa como código nativo

UsagePhrase-OnlyDeclared = aquí solo se declara
UsagePhrase-Tokens = tokens
UsagePhrase-SyntaxTree = árbol sintáctico
UsagePhrase-SymbolTable = tabla de símbolos
