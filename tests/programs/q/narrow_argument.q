function f:long b:short return b
function main:long vars l:long do set l 1 return f l ! end
