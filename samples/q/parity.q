== Two functions that call each other: the second is declared before it is defined.
function isOdd:bool n:long end

function isEven:bool n:long
vars answer:bool
do
  { set answer true } if = n 0 else { set answer isOdd - n 1 ! }
return answer

function isOdd:bool n:long
vars answer:bool
do
  { set answer isEven - n 1 ! } if > n 0
return answer

function main:bool return isOdd 37 !
end
