# What the small machines' back ends refuse, or warn of.

WordsProblem-CallIntoC = { $machine } no puede llamar a funciones de C
    .label = esta función no tiene cuerpo
WordsProblem-TooLong = el programa es demasiado largo para { $machine }: más de { $operations } operaciones con palabras
    .label = aquí se llega al límite
WordsProblem-NothingToRun = el código ensamblador no hace nada, porque no llama a ninguna función del módulo

WordsPhrase-OtherEngines = los motores `vm` y `native` no tienen ese límite; `--emit quads` escribe un archivo que pueden ejecutar
