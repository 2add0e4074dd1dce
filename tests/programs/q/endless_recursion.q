function main:long return + 1 main ! end
