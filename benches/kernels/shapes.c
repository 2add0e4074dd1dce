#include <stdio.h>
typedef struct { int kind, resets; double width, height; } Shape;
static void init(Shape *s, int k, double w, double h) { s->kind = k; s->resets = 0; s->width = w; s->height = h; }
static double area(Shape *s) {
  if (s->kind == 0) return s->width * s->height;
  if (s->kind == 1) return s->width * s->height / 2.0;
  return 0.785398 * s->width * s->height;
}
static void scale(Shape *s, double factor) { s->width *= factor; s->height *= factor; }
static int fit(Shape *s, double limit) {
  if (area(s) > limit) { scale(s, 0.5); s->resets++; return 1; }
  return 0;
}
static int next(int seed) { return (seed * 75 + 74) % 65537; }
int main(void) {
  Shape shapes[1000];
  int seed, shrunk = 0, check = 0, whole = 0;
  double total = 0.0;
  if (scanf("%d", &seed) != 1) return 1;
  int count = seed * 100, rounds = 5500;
  for (int i = 0; i < count; i++) {
    seed = next(seed);
    init(&shapes[i], seed % 3, 1.0 + seed % 17, 1.0 + seed % 11);
  }
  for (int round = 0; round < rounds; round++) {
    total = 0.0;
    for (int i = 0; i < count; i++) {
      scale(&shapes[i], 1.01);
      shrunk += fit(&shapes[i], 200.0);
      total += area(&shapes[i]);
    }
  }
  for (int i = 0; i < count; i++) check = (check * 31 + shapes[i].resets) % 1000003;
  for (int i = 1; i <= total; i++) whole = i;
  printf("%d\n%d\n%d\n", shrunk, check, whole);
}
