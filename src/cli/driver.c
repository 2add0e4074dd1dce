/* The `main` of a program made by `qc --link`. Its arguments are the size of the stack to run on,
   and the number of qc's own process. */

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <time.h>
#include <unistd.h>
#endif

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

/* A qc that is killed cannot end this program, so the program watches for that itself. */
static void *end_with_qc(void *number) {
  unsigned long long qc = strtoull(number, NULL, 10);
#ifdef _WIN32
  HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, (DWORD)qc);
  if (process == NULL) return NULL;
  WaitForSingleObject(process, INFINITE);
#else
  struct timespec pause = {0, 50 * 1000 * 1000};
  while ((unsigned long long)getppid() == qc) nanosleep(&pause, NULL);
#endif
  _Exit(3);
}

int main(int count, char **arguments) {
  pthread_t watcher;
  if (count != 3) return 2;
#ifdef _WIN32
  /* Lines end with LF, as on the other engines. */
  _setmode(0, _O_BINARY);
  _setmode(1, _O_BINARY);
#endif
  pthread_create(&watcher, NULL, end_with_qc, arguments[2]);
  for (size_t size = strtoull(arguments[1], NULL, 10) + (256 << 10); size >= 256 << 10; size /= 2) {
    if (run_on_stack(size)) return 0;
  }
  run(NULL);
  return 0;
}
