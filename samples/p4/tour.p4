INT N 0
INT Sum 0
Begin
  Read [ N ] :
  Loop [ N > 0 ] Begin
    Sum = Sum + N :
    N = N - 1 :
  End :
  Output [ Sum * 2 * 5 ] :
End
