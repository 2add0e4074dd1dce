function main:long return g
vars g:long end end
