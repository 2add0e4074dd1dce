INT Least 65536
Begin
  Least = Least * 32768 :
  Output [ Least ] :  Output [ Least - 1 ] :  Output [ - Least ] :  Output [ Least / -1 ] :
  Output [ 99999999 * 99999999 ] :  Output [ 32767 + 1 ] :
  IFF [ Least - 1 > Least ] Output [ 1 ] :
End
