#include <stdio.h>
static double absolute(double v) { return v < 0.0 ? -v : v; }
static int fill(double a[][201], int n, int seed) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j <= n; j++) {
      seed = (seed * 75 + 74) % 65537;
      a[i][j] = seed / 65537.0 - 0.5;
    }
  return seed;
}
static int solve(double a[][201], double x[], int n) {
  int swaps = 0;
  for (int k = 0; k < n; k++) {
    int pivot = k;
    for (int i = k + 1; i < n; i++)
      if (absolute(a[i][k]) > absolute(a[pivot][k])) pivot = i;
    if (pivot != k) {
      for (int j = k; j <= n; j++) { double t = a[k][j]; a[k][j] = a[pivot][j]; a[pivot][j] = t; }
      swaps++;
    }
    for (int i = k + 1; i < n; i++) {
      double t = a[i][k] / a[k][k];
      for (int j = k; j <= n; j++) a[i][j] -= t * a[k][j];
    }
  }
  for (int i = n - 1; i >= 0; i--) {
    double t = a[i][n];
    for (int j = i + 1; j < n; j++) t -= a[i][j] * x[j];
    x[i] = t / a[i][i];
  }
  return swaps;
}
int main(void) {
  static double a[200][201], x[200];
  int seed, swaps = 0;
  double total = 0.0;
  if (scanf("%d", &seed) != 1) return 1;
  int n = seed * 20, rounds = 30;
  for (int round = 0; round < rounds; round++) {
    seed = fill(a, n, seed);
    swaps += solve(a, x, n);
    for (int i = 0; i < n; i++) total += absolute(x[i]);
  }
  printf("%d\n%d\n", swaps, (int)(total * 100.0));
}
