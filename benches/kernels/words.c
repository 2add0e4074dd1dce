#include <stdio.h>
#include <string.h>
static const char *parts[8] = {"un", "inter", "national", "counter", "revolution", "ary", "establish", "ment"};
static char words[1000][40];
static long counts[1000], seed, known;
static long rnd(long limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}
static void makeWord(char *word) {
  word[0] = 0;
  for (long left = 1 + rnd(3); left > 0; left--) strcat(word, parts[rnd(8)]);
}
static long find(const char *word) {
  for (long i = 1; i <= known; i++)
    if (strcmp(words[i], word) == 0) return i;
  return 0;
}
int main(void) {
  if (scanf("%ld", &seed) != 1) return 1;
  long total = 400000, check = 0;
  for (long k = 0; k < total; k++) {
    char text[40];
    makeWord(text);
    long at = find(text);
    if (at == 0) { known++; strcpy(words[known], text); counts[known] = 1; }
    else counts[at]++;
  }
  for (long k = 1; k <= known; k++) check += k * counts[k];
  printf("%ld\n%ld\n", known, check);
}
