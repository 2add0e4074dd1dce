function f:long return 1
vars f:long end end
