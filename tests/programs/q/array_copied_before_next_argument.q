== The first argument is complete before the second changes the array.
vars a:long[2] end
function first:long copy:long[2]; ignored:long return copy[0]
function main:long return + * 10 first a ++ a[0] ! a[0]
end
