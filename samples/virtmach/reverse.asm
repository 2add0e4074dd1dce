PUSH
LOAD 0
STACKW 0
take: READ number
LOAD number
BRZERO give
PUSH
STACKW 0
BR take
give: STACKR 0
POP
BRZERO done
STORE number
WRITE number
BR give
done: STOP
number 0
