function f:long a:long end
function f:long a:short return a end
