// The batch kernels on pairs of doubles, which the compiler maps to SSE2, NEON
// or plain instructions.
#include <math.h>

#include "batch.h"

#define WIDTH 2
#define TARGET
#include "batch_math.h"

static inline doubles square_root(doubles x) {
  return (doubles){sqrt(x[0]), sqrt(x[1])};
}

static inline doubles smaller(doubles x, doubles y) {
  return pick((masks)(x < y), x, y);
}

static inline doubles larger(doubles x, doubles y) {
  return pick((masks)(x > y), x, y);
}

static int select_rows(double *const *from, double *const *to, int n_arrays,
                       const double *score, double limit, int n) {
  int kept = 0;
  for (int a = 0; a < n_arrays; a++) {
    const double *source = from[a];
    double *target = to[a];
    kept = 0;
    // No branch on the outcome: a coin toss cannot be predicted.
    for (int i = 0; i < n; i++) {
      target[kept] = source[i];
      kept += score[i] < limit;
    }
  }
  return kept;
}

#include "batch_kernels.h"

const batch_kernels batch_portable = {"portable", BATCH_KERNELS};

const batch_kernels *choose_batch(int widest) {
#ifdef BATCH_HAS_AVX
  if (widest >= AVX512 && __builtin_cpu_supports("avx512f") &&
      __builtin_cpu_supports("avx512dq")) {
    return &batch_avx512;
  }
  if (widest >= AVX2 && __builtin_cpu_supports("avx2")) {
    return &batch_avx2;
  }
#endif
  (void)widest;
  return &batch_portable;
}
