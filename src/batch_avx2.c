// The batch kernels on four doubles at a time. Only these functions use AVX2,
// and only once choose_batch() has found it.
#include "batch.h"

#ifdef BATCH_HAS_AVX
#include <immintrin.h>

#define WIDTH 4
#define TARGET __attribute__((target("avx2")))
#include "batch_math.h"

TARGET static inline doubles square_root(doubles x) {
  return _mm256_sqrt_pd(x);
}

TARGET static inline doubles smaller(doubles x, doubles y) {
  return _mm256_min_pd(x, y);
}

TARGET static inline doubles larger(doubles x, doubles y) {
  return _mm256_max_pd(x, y);
}

// For each pattern of rows kept, the 32-bit halves to move to the front.
static const int32_t to_front[16][8] = {{0},
                                        {0, 1},
                                        {2, 3},
                                        {0, 1, 2, 3},
                                        {4, 5},
                                        {0, 1, 4, 5},
                                        {2, 3, 4, 5},
                                        {0, 1, 2, 3, 4, 5},
                                        {6, 7},
                                        {0, 1, 6, 7},
                                        {2, 3, 6, 7},
                                        {0, 1, 2, 3, 6, 7},
                                        {4, 5, 6, 7},
                                        {0, 1, 4, 5, 6, 7},
                                        {2, 3, 4, 5, 6, 7},
                                        {0, 1, 2, 3, 4, 5, 6, 7}};

TARGET static int select_rows(double *const *from, double *const *to,
                              int n_arrays, const double *score, double limit,
                              int n) {
  int kept = 0;
  for (int i = 0; i < n; i += WIDTH) {
    masks chosen = (load(score + i) < limit) & before(n - i);
    int pattern = _mm256_movemask_pd((doubles)chosen);
    __m256i order = _mm256_loadu_si256((const __m256i *)to_front[pattern]);
    for (int a = 0; a < n_arrays; a++) {
      __m256i rows = (__m256i)load(from[a] + i);
      store(to[a] + kept, (doubles)_mm256_permutevar8x32_epi32(rows, order));
    }
    kept += __builtin_popcount(pattern);
  }
  return kept;
}

#include "batch_kernels.h"

const batch_kernels batch_avx2 = {"avx2", BATCH_KERNELS};
#endif
