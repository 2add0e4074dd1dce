#include <stdio.h>

static double hareRate(double hares, double lynxes) { return 1.1 * hares - 0.4 * hares * lynxes; }
static double lynxRate(double hares, double lynxes) { return 0.1 * hares * lynxes - 0.4 * lynxes; }

int main(void) {
  long start, peaks = 0;
  if (scanf("%ld", &start) != 1) return 1;
  double hares = start, lynxes = 2.0, dt = 0.001, most = 0.0;
  int rising = 0;
  for (long step = 0; step < 1100000; step++) {
    double h1 = hareRate(hares, lynxes);
    double l1 = lynxRate(hares, lynxes);
    double h2 = hareRate(hares + dt / 2.0 * h1, lynxes + dt / 2.0 * l1);
    double l2 = lynxRate(hares + dt / 2.0 * h1, lynxes + dt / 2.0 * l1);
    double h3 = hareRate(hares + dt / 2.0 * h2, lynxes + dt / 2.0 * l2);
    double l3 = lynxRate(hares + dt / 2.0 * h2, lynxes + dt / 2.0 * l2);
    double h4 = hareRate(hares + dt * h3, lynxes + dt * l3);
    double l4 = lynxRate(hares + dt * h3, lynxes + dt * l3);
    hares = hares + dt / 6.0 * (h1 + 2.0 * h2 + 2.0 * h3 + h4);
    lynxes = lynxes + dt / 6.0 * (l1 + 2.0 * l2 + 2.0 * l3 + l4);
    if (rising && h1 <= 0.0) peaks++;
    rising = h1 > 0.0;
    if (lynxes > most) most = lynxes;
  }
  printf("%ld\n%ld\n%ld\n", peaks, (long)(hares * 10000.0), (long)(most * 10000.0));
  return 0;
}
