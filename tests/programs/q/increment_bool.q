function main:bool b:bool return ++ b end
