#include <stdio.h>
#include <string.h>

static const char *syllables[] = {"ka", "lo", "mi", "nu", "pra", "sto", "ven"};

int main(void) {
    char last[32] = "", previous[32] = "";
    long rises = 0, seed = 1;
    for (long i = 0; i < 350000; i++) {
        char word[32] = "";
        for (int part = 0; part < 6; part++) {
            seed = seed * 48271 % 2147483647;
            strcat(word, syllables[seed % 7]);
        }
        sprintf(word + strlen(word), "-%ld", i);
        if (strcmp(word, previous) > 0) rises++;
        if (strcmp(word, last) > 0) strcpy(last, word);
        strcpy(previous, word);
    }
    printf("%ld %s\n", rises, last);
}
