#include <stdbool.h>
#include <stdio.h>

static bool prime[500001];

static long count_primes(long limit) {
    long count = 0;
    for (long n = 1; n <= limit; n++) prime[n] = true;
    for (long n = 2; n <= limit; n++) {
        if (prime[n]) {
            count++;
            for (long multiple = n * n; multiple <= limit; multiple += n) prime[multiple] = false;
        }
    }
    return count;
}

int main(void) {
    for (long up_to = 10000; up_to <= 500000; up_to += 10000) printf("%ld\n", count_primes(up_to));
}
