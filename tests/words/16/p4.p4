INT N 0
Begin
  Output [ 32767 + 1 ] : Output [ 300 * 300 ] :
  Read [ N ] : IFF [ N => -N ] Output [ N / -1 ] :
End
