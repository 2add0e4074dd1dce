function f:long a:long[3] return 0
function main:long a:long[4] return f a ! end
