function main:long vars a:bool[3]; i:long do { set a[i] true; ++ i } ^ 4 return 0 end
