function main:long do { 1 } if 1 return 0 end
