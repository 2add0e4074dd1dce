#include <stdbool.h>
#include <stdio.h>

static bool column[16], rising[32], falling[32];

static long place(long row, long size) {
    if (row == size) return 1;
    long ways = 0;
    for (long c = 0; c < size; c++)
        if (column[c] && rising[row + c] && falling[row - c + size]) {
            column[c] = rising[row + c] = falling[row - c + size] = false;
            ways += place(row + 1, size);
            column[c] = rising[row + c] = falling[row - c + size] = true;
        }
    return ways;
}

int main(void) {
    long seed;
    if (scanf("%ld", &seed) != 1) return 1;
    for (long k = 0; k < 32; k++) column[k / 2] = rising[k] = falling[k] = true;
    long ways = place(0, seed + 4);
    printf("%ld\n", ways + place(0, seed + 4));
}
