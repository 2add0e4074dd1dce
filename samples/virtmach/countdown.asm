READ count
again: LOAD count
BRZNEG done
WRITE count
SUB 1
STORE count
BR again
done: STOP
count 0
