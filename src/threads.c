#include "threads.h"

#include <unistd.h>

static long loading_process;

void threads_init(void) {
  loading_process = (long)getpid();
}

int usable_threads(int requested) {
#ifndef _OPENMP
  requested = 1;
#endif
  return (long)getpid() == loading_process ? requested : 1;
}
