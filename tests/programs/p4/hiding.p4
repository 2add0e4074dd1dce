INT X 1 INT I 0
Begin
  INT X 2
  Loop [ I < 2 ] Begin
    INT X 3
    Begin INT I 50 Read [ X ] : Output [ X + I ] : End :
    Output [ X ] :
    I = I + 1 :
  End :
  Output [ X ] :
End
