\ The whole part of a square root, by Newton's method.
INT N 0
INT Root 0
INT Better 0
Begin
  Read [ N ] :
  Root = N :
  Better = [ N + 1 ] / 2 :
  Loop [ Better < Root ] Begin
    Root = Better :
    Better = [ Root + N / Root ] / 2 :
  End :
  Output [ Root ] :
End
