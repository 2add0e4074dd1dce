function main:long b:byte return b end
