#include <stdio.h>

static long cells[102][102], after[102][102];

static long neighbours(long row, long column) {
    long count = 0;
    for (long down = -1; down <= 1; down++)
        for (long across = -1; across <= 1; across++) count += cells[row + down][column + across];
    return count - cells[row][column];
}

int main(void) {
    long seed, alive = 0;
    if (scanf("%ld", &seed) != 1) return 1;
    for (long row = 0; row < 102; row++)
        for (long column = 0; column < 102; column++) {
            seed = seed * 48271 % 2147483647;
            cells[row][column] = row > 0 && row < 101 && column > 0 && column < 101 && seed % 3 == 0;
        }
    for (long generation = 0; generation < 250; generation++) {
        for (long row = 1; row <= 100; row++)
            for (long column = 1; column <= 100; column++) {
                long around = neighbours(row, column);
                after[row][column] = around == 3 || (around == 2 && cells[row][column] == 1);
            }
        for (long row = 1; row <= 100; row++)
            for (long column = 1; column <= 100; column++) {
                cells[row][column] = after[row][column];
                alive += cells[row][column];
            }
    }
    printf("%ld\n", alive);
}
