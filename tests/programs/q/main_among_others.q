function other:long return 1
function main:bool a:short; b:bool[2] return and < a 0 b[1]
end
