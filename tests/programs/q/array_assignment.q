function main:long a:long[2]; b:long[2] do set a b return 0 end
