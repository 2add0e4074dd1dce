function one:long return 1
function main:long one:long return one !
end
