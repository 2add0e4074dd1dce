#include <stdio.h>

int main(void) {
    for (long a = 1; a <= 1400; a++)
        for (long b = 1; b <= 1000; b++) printf("%ld x %ld = %ld\n", a, b, a * b);
}
