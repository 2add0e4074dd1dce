#include <stdio.h>

static long left[600], right[600], table[601][601];

static long distance(long rows, long columns) {
    for (long i = 0; i <= rows; i++) table[i][0] = i;
    for (long j = 0; j <= columns; j++) table[0][j] = j;
    for (long i = 1; i <= rows; i++)
        for (long j = 1; j <= columns; j++) {
            long best = table[i - 1][j - 1];
            if (left[i - 1] != right[j - 1]) best++;
            if (table[i - 1][j] + 1 < best) best = table[i - 1][j] + 1;
            if (table[i][j - 1] + 1 < best) best = table[i][j - 1] + 1;
            table[i][j] = best;
        }
    return table[rows][columns];
}

int main(void) {
    long seed, total = 0;
    if (scanf("%ld", &seed) != 1) return 1;
    for (long round = 0; round < 25; round++) {
        for (long k = 0; k < 600; k++) {
            seed = seed * 48271 % 2147483647;
            left[k] = seed % 4;
            right[k] = seed / 4 % 4;
        }
        total += distance(600 - round, 576 + round);
    }
    printf("%ld\n", total);
}
