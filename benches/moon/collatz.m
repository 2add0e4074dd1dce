% Counts the Collatz steps of every start below 30,000, as a first compiler would: each variable
% and each temporary has a word of memory. Prints the total modulo 26, as a letter.
                entry
next            lw    r1,start(r0)
                addi  r1,r1,1
                sw    start(r0),r1
                sw    n(r0),r1
while           lw    r1,n(r0)
                cnei  r2,r1,1
                sw    t1(r0),r2
                lw    r1,t1(r0)
                bz    r1,done
                lw    r1,n(r0)
                modi  r2,r1,2
                sw    t2(r0),r2
                lw    r1,t2(r0)
                bz    r1,even
                lw    r1,n(r0)
                muli  r2,r1,3
                sw    t3(r0),r2
                lw    r1,t3(r0)
                addi  r2,r1,1
                sw    n(r0),r2
                j     count
even            lw    r1,n(r0)
                divi  r2,r1,2
                sw    n(r0),r2
count           lw    r1,total(r0)
                addi  r2,r1,1
                sw    total(r0),r2
                j     while
done            lw    r1,start(r0)
                clti  r2,r1,29999
                bnz   r2,next
                lw    r1,total(r0)
                modi  r1,r1,26
                addi  r1,r1,65
                putc  r1
                hlt
start           res   4
n               res   4
total           res   4
t1              res   4
t2              res   4
t3              res   4
