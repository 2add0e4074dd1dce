vars g:long end
function twice:long n:long return * n 2
function later:long n:long end
function localHidesFunction:long vars twice:long do set twice 4 return twice
function functionIsBack:long return twice twice 1 ! !
function parameterHidesGlobal:long g:byte return ++ g
function hidesItself:long hidesItself:long return + hidesItself 1
function early:long return later 1 !
vars second:long end
function later:long m:long do set second 40 return + second + g m
function tokens:long a:long return + + a 1 ++a==+ 100
end
