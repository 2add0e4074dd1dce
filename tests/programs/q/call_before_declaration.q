function main:long return f 1 !
function f:long a:long return a end
