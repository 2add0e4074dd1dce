#include <stdio.h>
#include <string.h>

static char names[400][24];
static long numbers[400];
static const char *families[] = {"Li", "Okoro", "Fernandez", "Vandenberghe"};

static long find(const char *wanted) {
    for (long i = 0; i < 400; i++)
        if (strcmp(names[i], wanted) == 0) return numbers[i];
    return 0;
}

int main(void) {
    long seed, total = 0;
    if (scanf("%ld", &seed) != 1) return 1;
    for (long k = 0; k < 400; k++) {
        snprintf(names[k], sizeof names[k], "%s%ld", families[k % 4], k);
        numbers[k] = k * seed;
    }
    for (long k = 0; k < 100000; k++) {
        char wanted[24];
        seed = seed * 48271 % 2147483647;
        snprintf(wanted, sizeof wanted, "%s%ld", families[seed % 4], seed % 440);
        total += find(wanted);
    }
    printf("%ld\n", total);
}
