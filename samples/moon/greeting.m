% Reads a name, and greets it.
                entry
                addi  r1,r0,hello
                jl    r15,print
copy            getc  r1
                clti  r2,r1,32          % a line ends with a control character,
                ceqi  r3,r1,255         % and the input with 255
                or    r2,r2,r3
                bnz   r2,finish
                putc  r1
                j     copy
finish          addi  r1,r0,ending
                jl    r15,print
                hlt

% Prints the text at the address in r1, up to its zero byte.
print           addi  r2,r0,0           % lb sets only the low byte
                lb    r2,0(r1)
                bz    r2,printed
                putc  r2
                addi  r1,r1,1
                j     print
printed         jr    r15

hello           db    "Hello, ",0
ending          db    "!",10,0
