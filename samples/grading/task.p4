\ Doubles a positive number, and prints 0 for any other.
INT N 0
INT R 0
Begin
  Read [ N ] :
  IFF [ N > 0 ] R = N * 2 :
  Output [ R ] :
End
