function addBytes:byte a:byte; b:byte return + a b
function widenAfter:long a:byte; b:byte return + a b
function widenBefore:long a:byte; b:short return + a b
function negateByte:long a:byte return neg a
function timesShorts:long a:short; b:short return * a b
function timesLongs:long a:long; b:long return * a b
function overBytes:long a:byte; b:byte return / a b
function overLongs:long a:long; b:long return / a b
function restLongs:long a:long; b:long return % a b
function wrapsBeforeComparing:bool a:byte return < + a a a
function less:bool a:long; b:long return < a b
end
