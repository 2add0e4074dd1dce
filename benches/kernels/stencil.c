#include <stdio.h>

static double heat[200][200], next[200][200];

static void spread(long size) {
    for (long i = 1; i < size - 1; i++)
        for (long j = 1; j < size - 1; j++)
            next[i][j] = 0.25 * (heat[i - 1][j] + heat[i + 1][j] + heat[i][j - 1] + heat[i][j + 1]);
    for (long i = 1; i < size - 1; i++)
        for (long j = 1; j < size - 1; j++) heat[i][j] = next[i][j];
}

int main(void) {
    long seed;
    if (scanf("%ld", &seed) != 1) return 1;
    long size = 193 + seed;
    for (long row = 0; row < size; row++)
        for (long column = 0; column < size; column++) heat[row][column] = (row * seed + column * 13) % 100;
    for (long round = 0; round < 400; round++) spread(size);
    printf("%ld\n", (long)(heat[100][100] * 1000000.0));
}
