#include <stdio.h>

static long parent[50000];

static long root(long island) {
    while (parent[island] != island) {
        parent[island] = parent[parent[island]];
        island = parent[island];
    }
    return island;
}

int main(void) {
    long seed, groups = 0;
    if (scanf("%ld", &seed) != 1) return 1;
    for (long round = 0; round < 40; round++) {
        for (long i = 0; i < 50000; i++) parent[i] = i;
        groups += 50000;
        for (long i = 0; i < 50000; i++) {
            seed = seed * 48271 % 2147483647;
            long a = root(seed % 50000);
            seed = seed * 48271 % 2147483647;
            long b = root(seed % 50000);
            if (a != b) parent[a] = b, groups--;
        }
    }
    printf("%ld\n", groups);
}
