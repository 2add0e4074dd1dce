#include <stdio.h>
#include <string.h>

static const long values[] = {1000, 500, 100, 50, 10, 5, 1};
static const char *letters[] = {"M", "D", "C", "L", "X", "V", "I"};

static void roman(long number, char *text) {
    text[0] = 0;
    for (long i = 0; number > 0;)
        if (number >= values[i]) {
            strcat(text, letters[i]);
            number -= values[i];
        } else {
            i++;
        }
}

int main(void) {
    long seed, early = 0;
    if (scanf("%ld", &seed) != 1) return 1;
    for (long k = 0; k < 400000; k++) {
        char text[32];
        seed = seed * 48271 % 2147483647;
        roman(1 + seed % 3999, text);
        if (strcmp(text, "MD") < 0) early++;
    }
    printf("%ld\n", early);
}
