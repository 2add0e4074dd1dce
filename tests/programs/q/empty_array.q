vars a:long[0] end end
