#include <stdio.h>

static long a[300][300], b[300][300], product[300][300];

static void multiply(long size) {
    for (long i = 0; i < size; i++) {
        for (long j = 0; j < size; j++) {
            long sum = 0;
            for (long k = 0; k < size; k++) sum += a[i][k] * b[k][j];
            product[i][j] = sum;
        }
    }
}

int main(void) {
    for (long row = 0; row < 300; row++) {
        for (long column = 0; column < 300; column++) {
            a[row][column] = (row * 7 + column * 3) % 19;
            b[row][column] = (row * 5 + column * 11) % 23;
        }
    }
    multiply(300);

    long checksum = 0;
    for (long row = 0; row < 300; row++)
        for (long column = 0; column < 300; column++)
            checksum = (checksum * 31 + product[row][column]) % 1000000007;
    printf("%ld\n", checksum);
}
