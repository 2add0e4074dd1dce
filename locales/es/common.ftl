# What any part of the compiler may need to say.

CommonProblem-TooManyDiagnostics = hay más, pero solo se { $shown ->
        [one] muestra el primer problema
       *[other] muestran los primeros { $shown } problemas
    }
    .help = corrige estos y vuelve a intentarlo

Common-Verbatim = { SPANISH($text) }
Common-Quoted = { QUOTE($text) }
Common-Error = error
Common-Warning = advertencia
Common-Help = ayuda
Common-CalledAt = en `{ $function }`, llamada en { $place }{ $times ->
    [1] {""}
   *[other] {" "}({ $times } llamadas anidadas)
}
Common-MoreCalls = … y { $times } { $times ->
    [one] llamada
   *[other] llamadas
} más
Common-DidYouMean = ¿quisiste decir `{ $name }`?
Common-Or = { $most } o { $last }
Common-And = { $most } y { $last }
