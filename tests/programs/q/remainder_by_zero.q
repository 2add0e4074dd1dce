function main:long return % 1 0 end
