#include <stdio.h>
static long escape(double cr, double ci, long limit) {
  double zr = 0.0, zi = 0.0;
  long count = 0;
  while (count < limit && zr * zr + zi * zi <= 4.0) {
    double t = zr * zr - zi * zi + cr;
    zi = 2.0 * zr * zi + ci;
    zr = t;
    count++;
  }
  return count;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long width = size * 80, height = size * 60, limit = 450, inside = 0, total = 0;
  for (long row = 0; row < height; row++)
    for (long col = 0; col < width; col++) {
      long steps = escape(3.0 * col / width - 2.0, 2.4 * row / height - 1.2, limit);
      if (steps == limit) inside++;
      total += steps;
    }
  printf("%ld\n%ld\n", inside, total);
}
