#include <stdio.h>

static long best[20001];

int main(void) {
    long seed;
    if (scanf("%ld", &seed) != 1) return 1;
    long capacity = 19993 + seed;
    for (long item = 0; item < 1000; item++) {
        seed = seed * 48271 % 2147483647;
        long weight = seed % 200 + 1, value = seed % 997;
        for (long room = capacity; room >= weight; room--)
            if (best[room - weight] + value > best[room]) best[room] = best[room - weight] + value;
    }
    printf("%ld\n", best[capacity]);
}
