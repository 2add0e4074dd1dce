#include <stdio.h>

int main(void) {
    int limit, count = 0;
    if (scanf("%d", &limit) != 1) return 1;
    for (int n = 1; n < limit * 300000; n++) {
        int back = 0;
        for (int rest = n; rest > 0; rest /= 10) back = back * 10 + rest % 10;
        if (back == n) count++;
    }
    printf("%d\n", count);
}
