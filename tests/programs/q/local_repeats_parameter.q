function main:long a:long vars a:long do set a 1 return a end
