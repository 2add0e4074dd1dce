READ base
READ exponent
again: LOAD exponent
BRZNEG done
SUB 1
STORE exponent
LOAD result
MULT base
STORE result
BR again
done: WRITE result
STOP
base 0
exponent 0
result 1
