// For madvise() and posix_memalign(), which strict C11 hides.
#define _DEFAULT_SOURCE 1 // NOLINT(bugprone-reserved-identifier)
#include "buffer.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "batch.h"

// Alignment and huge pages are only for speed: first touches of small pages
// would take half the time of a large population.
static double *allocate(size_t bytes) {
#ifdef MADV_HUGEPAGE
  const size_t cache_line = 64, huge_page = (size_t)2 << 20;
  size_t unit = bytes < huge_page / 2 ? cache_line : huge_page;
  bytes = (bytes + unit - 1) / unit * unit;
  void *memory = NULL;
  if (posix_memalign(&memory, unit, bytes) != 0) {
    return NULL;
  }
  if (unit == huge_page) {
    madvise(memory, bytes, MADV_HUGEPAGE);
  }
  return memory;
#else
  return malloc(bytes);
#endif
}

bool buffer_reserve(buffer *memory, size_t n) {
  if (n + BATCH_PADDING <= memory->room) {
    return true;
  }
  size_t room = n + n / 2 + 64;
  double *larger = n > SIZE_MAX / 32 ? NULL : allocate(room * sizeof(double));
  if (larger == NULL) {
    return false;
  }
  if (memory->values != NULL) {
    memcpy(larger, memory->values, memory->room * sizeof(double));
  }
  free(memory->values);
  *memory = (buffer){larger, room};
  return true;
}
