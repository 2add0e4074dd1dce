function f:long a:long[3] return 0
function main:long a:byte[3] return f a ! end
