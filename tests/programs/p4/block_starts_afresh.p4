INT I 0
Begin
  Loop [ I < 3 ] Begin INT Sum 5 Sum = Sum + I : Output [ Sum ] : I = I + 1 : End :
End
