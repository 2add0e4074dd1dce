\ Reads a number and prints its factorial.
INT N 0
INT Product 1
Begin
  Read [ N ] :
  Loop [ N > 1 ] Begin
    Product = Product * N :
    N = N - 1 :
  End :
  Output [ Product ] :
End
