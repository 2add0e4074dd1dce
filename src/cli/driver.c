/* The `main` of a program made by `qc --link`. Its arguments are the size of the stack to run on,
   and input that qc has read but the program has not. */

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void qc_program(void);

int qc_print_number(long long number) { return printf("%lld\n", number); }

int qc_print_text(const char *text) { return printf("%s\n", text); }

static void *run(void *unused) {
  qc_program();
  return unused;
}

/* The main thread's stack is too small for deep recursion. */
static int run_on_stack(size_t size) {
  pthread_attr_t attributes;
  pthread_t thread;
  return pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, size) == 0 &&
         pthread_create(&thread, &attributes, run, NULL) == 0 && pthread_join(thread, NULL) == 0;
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  for (size_t left = strlen(arguments[2]); left > 0; left--) ungetc((unsigned char)arguments[2][left - 1], stdin);
  for (size_t size = strtoull(arguments[1], NULL, 10) + (256 << 10); size >= 256 << 10; size /= 2) {
    if (run_on_stack(size)) return 0;
  }
  run(NULL);
  return 0;
}
