function main:long return true end
