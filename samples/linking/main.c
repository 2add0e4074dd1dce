/* Calls grades.q, through the header that `qc build --emit header` writes. */
#include <stdio.h>

#include "grades.h"

int main(void) {
  const int8_t marks[5] = {72, 48, 91, 35, 66};
  int passed = passes(marks, 50);
  printf("%d passed, %d failed\n", passed, failed());
  return 0;
}
