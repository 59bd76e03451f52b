// The random numbers of one replicate's fish. Uniforms and normals are made in
// bulk and handed out in runs; `single` serves one-off draws.
#ifndef TROUTPOP_DRAWS_H
#define TROUTPOP_DRAWS_H

#include "batch.h"
#include "buffer.h"
#include "rng.h"

typedef struct {
  buffer memory;
  int next, filled;
} draw_pool;

typedef struct {
  const batch_kernels *batch;
  rng single;
  rng_lanes lanes;
  draw_pool uniform, normal;
} draws;

// Takes the streams of `purpose` and the BATCH_LANES that follow it.
void draws_seed(draws *random, int seed, int replicate, int purpose);

// Allows runs of up to `n` normals, or three padded runs of `n` uniforms.
bool draws_reserve(draws *random, int n);
void draws_free(draws *random);
void draws_refill(draws *random, draw_pool *pool, int n);

static inline double *take_from(draws *random, draw_pool *pool, int n) {
  n = batch_padded(n);
  if (pool->next + n > pool->filled) {
    draws_refill(random, pool, n);
  }
  pool->next += n;
  return pool->memory.values + pool->next - n;
}

// The caller may overwrite the run, which lasts until the next of its kind.
static inline double *draw_uniforms(draws *random, int n) {
  return take_from(random, &random->uniform, n);
}

static inline double *draw_normals(draws *random, int n) {
  return take_from(random, &random->normal, n);
}

#endif
