\ An inner name hides an outer one until its block ends.
INT Level 1
Begin
  Output [ Level ] :
  Begin
    INT Level 2
    Output [ Level ] :
    Begin
      INT Level 3
      Output [ Level ] :
    End :
    Output [ Level ] :
  End :
  Output [ Level ] :
End
