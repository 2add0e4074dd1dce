#include <stdio.h>

static long heap[200001], size;

static void push(long value) {
    long at = ++size;
    for (; at > 1 && heap[at / 2] > value; at /= 2) heap[at] = heap[at / 2];
    heap[at] = value;
}

static long pop(void) {
    long least = heap[1], value = heap[size--], at = 1;
    while (2 * at <= size) {
        long child = 2 * at;
        if (child < size && heap[child + 1] < heap[child]) child++;
        if (heap[child] >= value) break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = value;
    return least;
}

int main(void) {
    long seed, checksum = 0;
    if (scanf("%ld", &seed) != 1) return 1;
    for (long round = 0; round < 2; round++) {
        while (size < 200000) push(seed = seed * 48271 % 2147483647);
        while (size > 0) checksum = (checksum * 31 + pop()) % 1000000007;
    }
    printf("%ld\n", checksum);
}
