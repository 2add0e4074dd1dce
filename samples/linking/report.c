/* Called by grades.q. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

bool report(int32_t position, int8_t mark) { return printf("mark %d is only %d\n", position, mark) > 0; }
