# Why a correct program cannot become native code, or may not link as expected.

NativeProblem-NotBuilt = no se puede generar código nativo: este qc se compiló sin esa opción
    .help = vuelve a compilar qc con `--features native`, o usa `--engine vm`
NativeProblem-NoEngineHere = no se puede generar código nativo: no hay motor nativo para Windows en ARM
    .help = usa `--engine vm`
NativeProblem-Cranelift = no se puede generar código nativo: { $reason }
NativeProblem-MissingCode = no se puede generar código nativo: falta el código
NativeProblem-FloatsInObject = no se puede generar código nativo: un archivo objeto no admite valores float
NativeProblem-TooManyParameters = no se puede generar código nativo: `{ $function }` tiene más de { $most } parámetros
    .label = se declara aquí
    .help = pasa un arreglo en su lugar
NativeProblem-GlobalsTooLarge = no se puede generar código nativo: las variables globales ocupan más de { $gibibytes } GiB
    .help = un enlazador no puede ubicar tanto; haz más pequeños los arreglos
NativeProblem-ReplacesLibrary = no se puede generar código nativo: exportar `{ $function }` reemplazaría la función de la biblioteca de C
    .label = se define aquí
    .help = dale otro nombre a la función
NativeProblem-NamedLikeLibrary = C tiene su propia función `{ $function }`, y un compilador de C podría usarla en lugar de esta
    .label = se define aquí
    .help = llámala con el encabezado que genera `--emit header`, o dale otro nombre

NativePhrase-ExpectedFromC = El módulo espera que C defina estas funciones:
NativePhrase-GivesWayToMain = cede su lugar al `main` de C
