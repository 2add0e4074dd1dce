# What any part of the compiler may need to say.

CommonProblem-TooManyDiagnostics = there is more, but only the first { $shown } problems are shown
    .help = fix these, then try again

Common-Verbatim = { $text }
Common-Quoted = { QUOTE($text) }
Common-Error = error
Common-Warning = warning
Common-Help = help
Common-CalledAt = in `{ $function }`, called at { $place }{ $times ->
    [1] {""}
   *[other] {" "}({ $times } calls deep)
}
Common-MoreCalls = … and { $times } more calls
Common-DidYouMean = did you mean `{ $name }`?
Common-Or = { $most } or { $last }
Common-And = { $most } and { $last }
