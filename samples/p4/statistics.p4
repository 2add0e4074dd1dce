\ Reads marks up to a 0, then prints the lowest, the highest and the mean.
INT Mark 0
INT Low 0
INT High 0
INT Sum 0
INT Count 0
Begin
  Read [ Mark ] :
  Low = Mark :
  High = Mark :
  Loop [ Mark = = 0 ] Begin      \ "= =" means "is not equal to"
    IFF [ Mark < Low ] Low = Mark :
    IFF [ Mark > High ] High = Mark :
    Sum = Sum + Mark :
    Count = Count + 1 :
    Read [ Mark ] :
  End :
  Output [ Low ] :
  Output [ High ] :
  IFF [ Count > 0 ] Output [ Sum / Count ] :
End
