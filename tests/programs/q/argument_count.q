function f:long a:long return a
function main:long return f 1 2 ! end
