function main:byte return 128 end
