function main:long vars a:long[2] do set a[true] 1 return 0 end
