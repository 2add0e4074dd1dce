function main:bool return < false true end
