function main:long vars a:long[3] do a[neg 1] return 0 end
