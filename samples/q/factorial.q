== Operators come before their operands, and `!` closes a call's arguments.
function factorial:long n:long
vars result:long
do
  set result 1;
  { set result * n factorial - n 1 ! } if > n 1
return result

function main:long return factorial 10 !
end
