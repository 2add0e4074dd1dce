function a:long return 1
function b:long return 2
end
