#include <stdio.h>

static void sort(int *items, int size) {
    for (int i = 0; i < size - 1; i++)
        for (int j = 0; j < size - i - 1; j++)
            if (items[j] > items[j + 1]) {
                int held = items[j];
                items[j] = items[j + 1];
                items[j + 1] = held;
            }
}

int main(void) {
    static int items[5000];
    int seed;
    if (scanf("%d", &seed) != 1) return 1;
    int size = 4993 + seed;
    for (int i = 0; i < size; i++) items[i] = seed = (seed * 75 + 74) % 65537;
    sort(items, size);
    printf("%d\n", items[0] + items[1000] + items[4999]);
}
