#include <stdio.h>

int main(void) {
    int limit, count = 0;
    if (scanf("%d", &limit) != 1) return 1;
    limit *= 75;
    for (int a = 1; a < limit; a++)
        for (int b = a; b < limit; b++)
            for (int c = b; c < limit; c++)
                if (a * a + b * b == c * c) count++;
    printf("%d\n", count);
}
