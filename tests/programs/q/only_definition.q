function unused:long n:long end
function answer:byte return neg 5
end
