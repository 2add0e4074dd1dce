#include <stdio.h>

static long distance(long a, long b) {
    if (a > b) return a - b;
    return b - a;
}

static long clamp(long value, long low, long high) {
    if (value < low) return low;
    if (value > high) return high;
    return value;
}

static long square(long n) { return n * n; }

int main(void) {
    long place = 0, speed = 7, total = 0;
    for (long tick = 0; tick < 6000000; tick++) {
        long wanted = place + speed;
        place = clamp(wanted, 0, 1000);
        if (place != wanted) speed = -speed;
        total += square(distance(place, 400));
    }
    printf("%ld\n", total);
}
