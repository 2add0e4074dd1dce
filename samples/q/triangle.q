== Q has no output of its own, but it may borrow C's `putchar`.
function putchar:long code:long end

function repeat:long code:long; times:long
do { putchar code ! } ^ times
return times

function main:long
vars row:long; stars:long
do
  {
    repeat 32 - 4 row !;                     == spaces
    set stars + stars repeat 42 + * 2 row 1 !;
    putchar 10 !;                            == the end of the line
    ++ row
  } ^ 5
return stars
end
