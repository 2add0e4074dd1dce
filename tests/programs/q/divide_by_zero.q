function main:long vars zero:byte do / 1 zero return 0 end
