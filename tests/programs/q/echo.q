function getchar:long end
function putchar:long c:long end
function main:long vars c:long; n:long
do
  set c getchar !;
  { putchar c !; ++ n; set c getchar ! } ^ >= c 0
return n
end
