#include <stdio.h>

static long escape(double real, double imaginary) {
    double x = 0.0, y = 0.0;
    long steps = 0;
    while (steps < 200 && x * x + y * y <= 4.0) {
        double next = x * x - y * y + real;
        y = 2.0 * x * y + imaginary;
        x = next;
        steps++;
    }
    return steps;
}

int main(void) {
    long total = 0;
    for (long row = 0; row < 550; row++)
        for (long column = 0; column < 550; column++)
            total += escape(column / 220.0 - 2.0, row / 220.0 - 1.25);
    printf("%ld\n", total);
}
