#include <stdio.h>

static long items[500000];

static void sort(long low, long high) {
    if (low >= high) return;
    long pivot = items[low], i = low, j = high;
    while (i <= j) {
        while (items[i] < pivot) i++;
        while (items[j] > pivot) j--;
        if (i <= j) {
            long held = items[i];
            items[i++] = items[j];
            items[j--] = held;
        }
    }
    sort(low, j);
    sort(i, high);
}

int main(void) {
    long seed = 1;
    for (long k = 0; k < 500000; k++) {
        seed = seed * 48271 % 2147483647;
        items[k] = seed;
    }
    sort(0, 499999);

    long checksum = 0;
    for (long k = 0; k < 500000; k++) checksum = (checksum * 31 + items[k]) % 1000000007;
    printf("%ld\n", checksum);
}
