vars g:long; cells:long[4] end
function bump:long do set g + g 10 return g
function digits:long a:long; b:long; c:long return + * a 10000 + * b 100 c
function first:long a:long[4]; ignored:long return a[0]
function spoil:long do set cells[0] 9 return 0
function operands:long x:long return + x * ++ x x
function globalFirst:long do set g 1 return - g bump !
function arguments:long x:long return digits x ++ x -- x !
function indexFirst:long vars i:long do set cells[i] ++ i return + * cells[0] 10 cells[1]
function indexOnce:long vars i:long do ++ cells[++ i] return + * i 10 cells[1]
function arrayCopiedFirst:long do set cells[0] 1 return first cells spoil ! !
function elementFirst:long do set cells[0] 1 return + cells[0] spoil !
function bothSides:long x:long do and false > ++ x 0; or true > ++ x 0 return x
end
