#include <stdbool.h>
#include <stdio.h>

static bool wall[150][150];
static long distance[150][150], queueRow[22500], queueColumn[22500];
static long size = 150, tail, seed;

static void build(void) {
  for (long row = 0; row < size; row++)
    for (long column = 0; column < size; column++) {
      seed = seed * 16807 % 2147483647;
      wall[row][column] = seed % 100 < 28;
      distance[row][column] = -1;
    }
}

static void visit(long row, long column, long steps) {
  if (row < 0 || row >= size || column < 0 || column >= size) return;
  if (wall[row][column] || distance[row][column] >= 0) return;
  distance[row][column] = steps;
  queueRow[tail] = row;
  queueColumn[tail] = column;
  tail++;
}

static long farthest(long row, long column) {
  long head = 0, steps = 0;
  wall[row][column] = false;
  tail = 0;
  visit(row, column, 0);
  while (head < tail) {
    row = queueRow[head];
    column = queueColumn[head];
    head++;
    steps = distance[row][column];
    visit(row - 1, column, steps + 1);
    visit(row + 1, column, steps + 1);
    visit(row, column - 1, steps + 1);
    visit(row, column + 1, steps + 1);
  }
  return steps;
}

int main(void) {
  if (scanf("%ld", &seed) != 1) return 1;
  long total = 0, reached = 0;
  for (long round = 0; round < 55; round++) {
    build();
    total += farthest(75, 75);
    reached += tail;
  }
  printf("%ld\n%ld\n", total, reached);
  return 0;
}
