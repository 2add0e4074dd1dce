% Prints 10! by recursion. Each call keeps its return address and its argument on the stack.
                entry
                addi  r14,r0,topaddr
                addi  r1,r0,10
                jl    r15,factorial
                jl    r15,digits
                addi  r1,r0,10
                putc  r1
                hlt

% r1 := r1!
factorial       bnz   r1,recur
                addi  r1,r0,1
                jr    r15
recur           subi  r14,r14,8
                sw    0(r14),r15
                sw    4(r14),r1
                subi  r1,r1,1
                jl    r15,factorial
                lw    r2,4(r14)
                mul   r1,r1,r2
                lw    r15,0(r14)
                addi  r14,r14,8
                jr    r15

% Prints r1, which is not negative. Its digits come out last first, so they wait on the stack.
digits          add   r3,r0,r14
push            modi  r2,r1,10
                subi  r3,r3,4
                sw    0(r3),r2
                divi  r1,r1,10
                bnz   r1,push
pop             lw    r2,0(r3)
                addi  r2,r2,48
                putc  r2
                addi  r3,r3,4
                clt   r2,r3,r14
                bnz   r2,pop
                jr    r15
