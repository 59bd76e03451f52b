#ifndef TROUTPOP_BUFFER_H
#define TROUTPOP_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

// Doubles that grow on demand. Start from zeroes, and free `values` at the end.
typedef struct {
  double *values;
  size_t room;
} buffer;

// Makes room for `n` values and the padding that batch kernels need, keeping
// those already there. Returns false, with nothing changed, if memory runs out.
bool buffer_reserve(buffer *memory, size_t n);

#endif
