// Vectors of WIDTH doubles, in the vector extension of gcc and clang, and their
// elementary functions. The including file defines WIDTH and TARGET.
#include <float.h>
#include <stddef.h>
#include <stdint.h>

// Rounding by addition, here and for eggs, fails in the x87's wider registers.
#if FLT_EVAL_METHOD == 2
#error "On 32-bit x86, add -msse2 -mfpmath=sse to CFLAGS in ~/.R/Makevars."
#endif

// Fused multiply-add rounds differently, and only some processors have it.
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#else
#pragma GCC optimize("fp-contract=off")
#endif

typedef double doubles __attribute__((vector_size(8 * WIDTH)));
typedef int64_t masks __attribute__((vector_size(8 * WIDTH)));
typedef uint64_t bits __attribute__((vector_size(8 * WIDTH)));
typedef uint32_t words __attribute__((vector_size(8 * WIDTH)));

// The same in memory, at the alignment of one element.
typedef double stored_doubles
    __attribute__((vector_size(8 * WIDTH), aligned(8)));
typedef uint32_t stored_words
    __attribute__((vector_size(8 * WIDTH), aligned(4)));

// Also the including file's. If either value is NaN, the last two give `y`.
TARGET static inline doubles square_root(doubles x);
TARGET static inline doubles smaller(doubles x, doubles y);
TARGET static inline doubles larger(doubles x, doubles y);

TARGET static inline doubles load(const double *from) {
  return *(const stored_doubles *)from;
}

TARGET static inline void store(double *to, doubles x) {
  *(stored_doubles *)to = x;
}

TARGET static inline doubles every(double x) {
  return x - (doubles){0};
}

TARGET static inline doubles pick(masks which, doubles yes, doubles no) {
  return (doubles)((which & (masks)yes) | (~which & (masks)no));
}

// True in the first `n` positions.
TARGET static inline masks before(int n) {
  static const double positions[] = {0, 1, 2, 3, 4, 5, 6, 7};
  return (masks)(load(positions) < (double)n);
}

// Relative error below 3e-10, and exactly 1 at 0. Gives infinity past 709.4,
// and 0 below -708.8.
TARGET static inline doubles exponential(doubles x) {
  x = larger(every(-709), smaller(every(710), x));
  // Adding 1.5 * 2^52 rounds to a whole number, which lands in the low bits.
  doubles shifted = x * 1.4426950408889634 + (0x1.8p52 + 1023);
  doubles r = x - (shifted - (0x1.8p52 + 1023)) * 0.6931471805599453;
  // Taylor's series to the 8th power, grouped so that few steps wait.
  doubles r2 = r * r, r4 = r2 * r2;
  doubles low = (1 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
  doubles high = (1.0 / 24 + r * (1.0 / 120)) +
                 r2 * (1.0 / 720 + r * (1.0 / 5040) + r2 * (1.0 / 40320));
  return (low + r4 * high) * (doubles)((bits)shifted << 52);
}

// For x from 2^-64 to 1; relative error below 1e-10.
TARGET static inline doubles logarithm(doubles x) {
  // x = m 2^e with m within a factor of sqrt(2) of 1.
  const uint64_t one = UINT64_C(0x3ff0000000000000);
  const uint64_t root_half = UINT64_C(0x3fe6a09e667f3bcd);
  bits biased = ((bits)x + (one - root_half)) >> 52;
  doubles m = (doubles)((bits)x - (biased << 52) + one);
  doubles e = (doubles)(biased | (bits)every(0x1p52)) - (0x1p52 + 1023);
  // log(m) = 2 atanh(t)
  doubles t = (m - 1) / (m + 1), t2 = t * t, t4 = t2 * t2;
  doubles series =
      (2 + t2 * (2.0 / 3)) +
      t4 * ((2.0 / 5 + t2 * (2.0 / 7)) + t4 * (2.0 / 9 + t2 * (2.0 / 11)));
  return e * 0.6931471805599453 + t * series;
}

// The point at a share `u` of the way round the unit circle, within 1e-9.
TARGET static inline void circle_point(doubles u, doubles *x, doubles *y) {
  // Taylor's series at a quarter of the angle, which is then doubled twice.
  doubles a = (u - 0.5) * 1.5707963267948966, a2 = a * a, a4 = a2 * a2;
  doubles c =
      (1 - a2 * (1.0 / 2)) + a4 * ((1.0 / 24 - a2 * (1.0 / 720)) +
                                   a4 * (1.0 / 40320 - a2 * (1.0 / 3628800)));
  doubles s = a * ((1 - a2 * (1.0 / 6)) +
                   a4 * ((1.0 / 120 - a2 * (1.0 / 5040)) +
                         a4 * (1.0 / 362880 - a2 * (1.0 / 39916800))));
  doubles c2 = c * c - s * s, s2 = 2 * c * s;
  *x = c2 * c2 - s2 * s2;
  *y = 2 * c2 * s2;
}
