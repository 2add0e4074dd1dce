== Calls and returns through the machine's stack.
function fibonacci:long n:long
do
  { set n + fibonacci - n 1 ! fibonacci - n 2 ! } if > n 1
return n

function main:long return fibonacci 32 !
end
