function main:long vars a:long[2]; i:long do set i 2 return ++ a[i] end
