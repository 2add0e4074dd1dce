#include <stdio.h>

int main(void) {
  int people, total = 0;
  if (scanf("%d", &people) != 1) return 1;
  people *= 5000;
  for (int step = 1; step <= 1200; step++) {
    int place = 0;
    for (int circle = 2; circle <= people; circle++) {
      place += step;
      while (place >= circle) place -= circle;
    }
    total += place + 1;
  }
  printf("%d\n", total);
  return 0;
}
