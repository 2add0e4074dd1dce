function main:long do { } ^ 3 return 0 end
