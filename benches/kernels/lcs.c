#include <stdio.h>
static long a[1001], b[1001], table[1001][1001], seed;
static long rnd(long limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}
static long max(long p, long q) { return p > q ? p : q; }
static long lcs(long n, long m) {
  for (long j = 0; j <= m; j++) table[0][j] = 0;
  for (long i = 1; i <= n; i++) {
    table[i][0] = 0;
    for (long j = 1; j <= m; j++)
      if (a[i] == b[j]) table[i][j] = table[i - 1][j - 1] + 1;
      else table[i][j] = max(table[i - 1][j], table[i][j - 1]);
  }
  return table[n][m];
}
int main(void) {
  if (scanf("%ld", &seed) != 1) return 1;
  long lengthA = seed * 100, lengthB = seed * 90, rounds = 30, total = 0, best = 0;
  for (long round = 0; round < rounds; round++) {
    for (long k = 1; k <= lengthA; k++) a[k] = rnd(4);
    for (long k = 1; k <= lengthB; k++) b[k] = rnd(4);
    long length = lcs(lengthA, lengthB);
    total += length;
    best = max(best, length);
  }
  printf("%ld\n%ld\n", total, best);
}
