function main:bool return not 0 end
