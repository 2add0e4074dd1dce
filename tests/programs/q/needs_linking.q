function outside:long end
function main:long return outside ! end
