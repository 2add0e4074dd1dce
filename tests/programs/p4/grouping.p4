Begin
  Output [ 20 - 5 + 4 - 3 ] :  Output [ 2 * 3 + 4 ] :  Output [ 2 + 3 * 4 ] :  Output [ 7 * 3 / 2 ] :
  Output [ 7 / 2 * 3 ] :  Output [ 64 / 8 / 4 / 2 ] :  Output [ - 2 + 5 ] :  Output [ - - 3 ] :
  Output [ 1 --2 ] :  Output [ [ 10 - 3 ] - 2 ] :  Output [ -7 / 2 ] :  Output [ 7 / -2 ] :
End
