#include <stdio.h>

static double u[500], v[500];

static double entry(long i, long j) { return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1); }

static void multiply(long size) {
    for (long i = 0; i < size; i++) {
        double sum = 0.0;
        for (long j = 0; j < size; j++) sum += entry(i, j) * u[j];
        v[i] = sum;
    }
    for (long i = 0; i < size; i++) {
        double sum = 0.0;
        for (long j = 0; j < size; j++) sum += entry(j, i) * v[j];
        u[i] = sum;
    }
}

int main(void) {
    long seed;
    double before = 0.0;
    if (scanf("%ld", &seed) != 1) return 1;
    for (long k = 0; k < 500; k++) u[k] = 1.0;
    for (long k = 0; k < 20; k++) {
        before = u[0];
        multiply(493 + seed);
    }
    printf("%ld\n", (long)(u[0] / before * 1000000000.0));
}
