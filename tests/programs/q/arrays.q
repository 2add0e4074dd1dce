vars shared:short[2] end
function change:long a:short[2] do set a[0] 7; set shared[1] 8 return + a[0] a[1]
function copyIsOwn:long do set shared[1] 1 return + * change shared ! 10 shared[0]
function descend:long a:byte[2]; n:long do ++ a[1]; { descend a - n 1 ! } if > n 0 return a[1]
function fresh:long vars a:long[3]; b:bool do { set a[2] + a[2] 1 } if not b; set b true return a[2]
function freshTwice:long return + fresh ! fresh !
function elementWraps:long a:byte[2] return ++ a[1]
function mixed:long flags:bool[2]; n:byte; one:long[1] do { set one[0] n } if flags[1] return one[0]
end
