#include <stdio.h>
static double x[32], y[32], z[32], vx[32], vy[32], vz[32], mass[32];
static long seed, n;
static double rnd(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 2147483648.0;
}
static double root(double a) {
  double guess = (a + 1.0) / 2.0, better = (guess + a / guess) / 2.0;
  while (guess - better > 1.0e-9) {
    guess = better;
    better = (guess + a / guess) / 2.0;
  }
  return better;
}
static void advance(double dt) {
  for (long i = 0; i < n; i++)
    for (long j = i + 1; j < n; j++) {
      double dx = x[i] - x[j], dy = y[i] - y[j], dz = z[i] - z[j];
      double d2 = dx * dx + dy * dy + dz * dz + 0.5;
      double mag = dt / (d2 * root(d2));
      vx[i] -= dx * mass[j] * mag; vy[i] -= dy * mass[j] * mag; vz[i] -= dz * mass[j] * mag;
      vx[j] += dx * mass[i] * mag; vy[j] += dy * mass[i] * mag; vz[j] += dz * mass[i] * mag;
    }
  for (long i = 0; i < n; i++) { x[i] += dt * vx[i]; y[i] += dt * vy[i]; z[i] += dt * vz[i]; }
}
static long scaled(double v) { return v * 1000000.0; }
int main(void) {
  if (scanf("%ld", &seed) != 1) return 1;
  n = seed + 3;
  long steps = 45000;
  for (long k = 0; k < n; k++) {
    x[k] = rnd() * 10.0; y[k] = rnd() * 10.0; z[k] = rnd() * 10.0;
    mass[k] = 1.0 + rnd();
  }
  for (long k = 0; k < steps; k++) advance(0.0005);
  printf("%ld\n%ld\n%ld\n", scaled(x[0]), scaled(y[1]), scaled(z[n - 1]));
}
