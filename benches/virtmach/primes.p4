\ Counts the primes below 300,000 by trial division.
INT Count 0
INT N 2
Begin
  Loop [ N < 300000 ] Begin
    INT Divisor 2
    INT Prime 1
    Loop [ Divisor * Divisor = < N ] Begin
      IFF [ [ N / Divisor ] * Divisor = N ] Begin
        Prime = 0 :
        Divisor = 1000 :
      End :
      Divisor = Divisor + 1 :
    End :
    Count = Count + Prime :
    N = N + 1 :
  End :
  Output [ Count ] :
End
