function main:long vars a:long[2] do set a[0] 1 return a end
