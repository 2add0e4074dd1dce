function same:byte b:byte return b
function inSet:long b:byte do set b / + b 100 2 return b
function inLongSet:long b:byte vars l:long do set l / + b 100 2 return l
function inArgument:long b:byte return same / * b 2 2 !
function inReturn:short b:byte return * b 100
function inComparison:bool b:byte return > + b 100 127
function allConstants:byte return / + 100 100 2
function leastByte:byte return neg 128
function leastLong:long return neg 2147483648
function inIndex:long b:byte vars a:long[201] do set a[200] 5; set b 100 return a[+ b 100]
end
