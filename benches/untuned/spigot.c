#include <stdio.h>

static long remainders[30000];

int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long terms = size * 14 * 185, carry = 0, group = 0, check = 0;
  for (long i = 0; i <= terms; i++) remainders[i] = 2000;
  while (terms > 0) {
    long sum = 0;
    for (long i = terms; i > 0; i--) {
      sum = sum * i + remainders[i] * 10000;
      remainders[i] = sum % (2 * i - 1);
      sum = sum / (2 * i - 1);
    }
    group = carry + sum / 10000;
    carry = sum % 10000;
    check = (check * 31 + group) % 1000003;
    terms -= 14;
  }
  printf("%ld\n%ld\n", group, check);
  return 0;
}
