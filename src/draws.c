#include "draws.h"

#include <stdlib.h>

// Enough that few are thrown away at a refill, and few enough to stay in cache.
enum { FEWEST_MADE = 2048 };

static int to_make(int n) {
  return n < FEWEST_MADE ? FEWEST_MADE
                         : (n + BATCH_LANES - 1) / BATCH_LANES * BATCH_LANES;
}

void draws_seed(draws *random, int seed, int replicate, int purpose) {
  rng_seed(&random->single, seed, replicate, purpose);
  for (int lane = 0; lane < BATCH_LANES; lane++) {
    rng stream;
    rng_seed(&stream, seed, replicate, purpose + 1 + lane);
    for (int j = 0; j < 4; j++) {
      random->lanes.state[j][lane] = stream.state[j];
    }
  }
  random->uniform.next = random->uniform.filled = 0;
  random->normal.next = random->normal.filled = 0;
}

bool draws_reserve(draws *random, int n) {
  return buffer_reserve(&random->uniform.memory,
                        to_make(3 * batch_padded(n))) &&
         buffer_reserve(&random->normal.memory, to_make(n));
}

void draws_refill(draws *random, draw_pool *pool, int n) {
  pool->next = 0;
  pool->filled = to_make(n);
  random->batch->uniforms(&random->lanes, pool->memory.values, pool->filled);
  if (pool == &random->normal) {
    random->batch->normals(pool->memory.values, pool->filled);
  }
}

void draws_free(draws *random) {
  free(random->uniform.memory.values);
  free(random->normal.memory.values);
  random->uniform = random->normal = (draw_pool){0};
}
