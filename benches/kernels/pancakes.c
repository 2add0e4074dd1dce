#include <stdio.h>

static long order[12], stack[12], most, total;

static void flip(long size) {
    long flips = 0;
    for (long i = 0; i < size; i++) stack[i] = order[i];
    for (; stack[0] != 0; flips++)
        for (long low = 0, high = stack[0]; low < high; low++, high--) {
            long held = stack[low];
            stack[low] = stack[high];
            stack[high] = held;
        }
    total += flips;
    if (flips > most) most = flips;
}

static void permute(long from, long size) {
    if (from == size) {
        flip(size);
        return;
    }
    for (long i = from; i < size; i++) {
        long held = order[from];
        order[from] = order[i];
        order[i] = held;
        permute(from + 1, size);
        order[i] = order[from];
        order[from] = held;
    }
}

int main(void) {
    long seed;
    if (scanf("%ld", &seed) != 1) return 1;
    for (long k = 0; k < 12; k++) order[k] = k;
    permute(0, seed + 2);
    printf("%ld\n", total * 100 + most);
}
