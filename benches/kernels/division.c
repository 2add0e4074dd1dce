#include <stdio.h>

static long collatz(long n) {
    long steps = 0;
    for (; n != 1; steps++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
    return steps;
}

static long digit_sum(long n) {
    long sum = 0;
    for (; n > 0; n /= 10) sum += n % 10;
    return sum;
}

static long gcd(long a, long b) {
    while (b != 0) {
        long rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

int main(void) {
    long total = 0;
    for (long i = 1; i <= 180000; i++)
        total += collatz(i) + digit_sum(i * i) + gcd(i * 7919, 1000000 - i);
    printf("%ld\n", total);
}
