function f:long return 1
function f:long return 2 end
