\ The first ten squares. Every statement in a block ends with a colon.
INT N 1
Begin
  Loop [ N = < 10 ] Begin
    Output [ N * N ] :
    N = N + 1 :
  End :
End
