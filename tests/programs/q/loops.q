function countOnce:long n:long vars passes:long do { ++ passes; ++ n } ^ n return passes
function byteCount:long n:byte vars passes:long do { ++ passes } ^ n return passes
function countHasEffect:long vars n:long; passes:long do { ++ passes } ^ ++ n return + * n 10 passes
function testedFirst:long n:long vars passes:long do { ++ passes } ^ >= -- n 0 return passes
function nested:long n:long vars passes:long do { { ++ passes } ^ n } ^ n return passes
function recursive:long n:long vars sum:long do { set sum + sum + 1 recursive - n 1 ! } ^ n return sum
function untilWrap:long vars b:byte; passes:long do { ++ passes } ^ > ++ b 0 return passes
function choose:long c:bool vars r:long do { set r 1 } if c else { set r 2 } return r
end
