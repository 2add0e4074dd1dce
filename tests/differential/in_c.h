/* Q's meaning in GNU C. Statement expressions fix the order of evaluation, sums are done
   in 64 bits and then cut down, and a struct makes an array travel by value. */
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef bool int1_t;

#define ARRAYS(bits)                                  \
    typedef struct { int##bits##_t at[2]; } array##bits##x2; \
    typedef struct { int##bits##_t at[5]; } array##bits##x5;
ARRAYS(1) ARRAYS(8) ARRAYS(16) ARRAYS(32)

#define BINARY(bits, f, x, y) ({ int64_t a = (x); int64_t b = (y); (int##bits##_t)f(a, b); })
#define INFIX(x, operator, y) ({ int64_t a = (x); int64_t b = (y); a operator b; })
#define SET(place, x) ({ __typeof__(place) *p = &(place); int64_t value = (x); *p = value; })
#define STEP(place, by) ({ __typeof__(place) *p = &(place); *p = add(*p, by); })

static jmp_buf stopped;

/* Ends a program's output with its error code, if any, between two zero bytes. */
static void finish(const char *code) { printf("%c%s%c", 0, code, 0); }

static void fail(const char *code) {
    finish(code);
    longjmp(stopped, 1);
}

static int64_t add(int64_t a, int64_t b) { return a + b; }
static int64_t subtract(int64_t a, int64_t b) { return a - b; }
static int64_t multiply(int64_t a, int64_t b) { return a * b; }

static int64_t quotient(int64_t a, int64_t b) {
    if (b == 0) fail("R0001");
    return a / b;
}

static int64_t rest(int64_t a, int64_t b) { return a - quotient(a, b) * b; }

static int64_t checked(int64_t index, int64_t length) {
    if (index < 0 || index >= length) fail("R0003");
    return index;
}

static void run(int32_t (*program)(void)) {
    if (setjmp(stopped)) return;
    printf("%d\n", program());
    finish("");
}
