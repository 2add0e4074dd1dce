#include <stdio.h>
static long keys[70000], counts[70000], capacity = 65521, used, seed;
static long rnd(long limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}
static void clear(void) {
  for (long i = 0; i < capacity; i++) keys[i] = counts[i] = 0;
  used = 0;
}
static long find(long key) {
  long slot = key * 2654435761 % 4294967296 % capacity;
  while (keys[slot] != 0 && keys[slot] != key) slot = (slot + 1) % capacity;
  return slot;
}
static void add(long key) {
  long slot = find(key);
  if (keys[slot] == 0) { keys[slot] = key; used++; }
  counts[slot]++;
}
int main(void) {
  if (scanf("%ld", &seed) != 1) return 1;
  long rounds = 20, items = 55000, distinct = 0, hits = 0;
  for (long round = 0; round < rounds; round++) {
    clear();
    for (long k = 0; k < items; k++) add(rnd(200000) + 1);
    for (long k = 0; k < items; k++) hits += counts[find(rnd(200000) + 1)];
    distinct += used;
  }
  printf("%ld\n%ld\n", distinct, hits);
}
