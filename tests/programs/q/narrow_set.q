function main:long vars b:byte; s:short do set b s return 0 end
