#include <stdio.h>
static long items[20001], seed;
static long rnd(long limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}
static void sort(long count) {
  for (long i = 2; i <= count; i++) {
    long key = items[i], j = i - 1;
    while (j >= 1 && items[j] > key) { items[j + 1] = items[j]; j--; }
    items[j + 1] = key;
  }
}
int main(void) {
  if (scanf("%ld", &seed) != 1) return 1;
  long n = seed * 1500, check = 0;
  for (long k = 1; k <= n; k++) items[k] = rnd(1000000);
  sort(n);
  for (long k = 1; k <= n; k++) check = (check * 31 + items[k]) % 1000000007;
  printf("%ld\n%ld\n%ld\n", items[1], items[n], check);
}
