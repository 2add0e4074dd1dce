#include <stdio.h>

int main(void) {
    int limit, count = 0;
    if (scanf("%d", &limit) != 1) return 1;
    limit *= 60000;
    for (int n = 2; n < limit; n++) {
        int prime = 1;
        for (int d = 2; d * d <= n; d++)
            if (n % d == 0) {
                prime = 0;
                break;
            }
        count += prime;
    }
    printf("%d\n", count);
}
