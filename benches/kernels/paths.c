#include <stdio.h>

static long distance[260][260];

int main(void) {
    long seed, total = 0;
    if (scanf("%ld", &seed) != 1) return 1;
    for (long from = 0; from < 260; from++)
        for (long to = 0; to < 260; to++) {
            seed = seed * 48271 % 2147483647;
            distance[from][to] = 1 + seed % 1000;
        }
    for (long via = 0; via < 260; via++)
        for (long from = 0; from < 260; from++)
            for (long to = 0; to < 260; to++)
                if (distance[from][via] + distance[via][to] < distance[from][to])
                    distance[from][to] = distance[from][via] + distance[via][to];
    for (long from = 0; from < 260; from++) total += distance[from][259 - from];
    printf("%ld\n", total);
}
