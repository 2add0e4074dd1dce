function main:long return 2147483648 end
