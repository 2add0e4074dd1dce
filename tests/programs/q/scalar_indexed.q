function main:long a:long return a[0] end
