// The batch kernels on eight doubles at a time, for processors with AVX-512.
#include "batch.h"

#ifdef BATCH_HAS_AVX
#include <immintrin.h>

#define WIDTH 8
#define TARGET __attribute__((target("avx512f,avx512dq")))
#include "batch_math.h"

TARGET static inline doubles square_root(doubles x) {
  return _mm512_sqrt_pd(x);
}

TARGET static inline doubles smaller(doubles x, doubles y) {
  return _mm512_min_pd(x, y);
}

TARGET static inline doubles larger(doubles x, doubles y) {
  return _mm512_max_pd(x, y);
}

TARGET static int select_rows(double *const *from, double *const *to,
                              int n_arrays, const double *score, double limit,
                              int n) {
  int kept = 0;
  for (int i = 0; i < n; i += WIDTH) {
    __mmask8 inside = (1U << (n - i < WIDTH ? n - i : WIDTH)) - 1;
    __mmask8 chosen = _mm512_mask_cmp_pd_mask(inside, load(score + i),
                                              every(limit), _CMP_LT_OQ);
    for (int a = 0; a < n_arrays; a++) {
      doubles rows = load(from[a] + i);
      store(to[a] + kept, _mm512_mask_compress_pd(rows, chosen, rows));
    }
    kept += __builtin_popcount(chosen);
  }
  return kept;
}

#include "batch_kernels.h"

const batch_kernels batch_avx512 = {"avx512", BATCH_KERNELS};
#endif
