\ For each pair, a leading 1 and a digit apiece for < =< = == => >.
INT A 0 INT B 0 INT Pairs 7
Begin
  Loop [ Pairs = = 0 ] Begin
    INT Digits 1000000
    Read [ A ] : Read [ B ] :
    IFF [ A < B ] Digits = Digits + 100000 :
    IFF [ A =< B ] Digits = Digits + 10000 :
    IFF [ A = B ] Digits = Digits + 1000 :
    IFF [ A == B ] Digits = Digits + 100 :
    IFF [ A =
          > B ] Digits = Digits + 10 :
    IFF [ A > B ] Digits = Digits + 1 :
    Output [ Digits ] :
    Pairs = Pairs - 1 :
  End :
End
