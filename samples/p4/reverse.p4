\ Reads a number and prints its digits in reverse. Square brackets are P4's parentheses.
INT N 0
INT Reversed 0
Begin
  Read [ N ] :
  Loop [ N > 0 ] Begin
    INT Digit 0
    Digit = N - [ N / 10 ] * 10 :
    Reversed = Reversed * 10 + Digit :
    N = N / 10 :
  End :
  Output [ Reversed ] :
End
