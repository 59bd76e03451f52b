// The loops over fish that take most of a run's time, on vector instructions.
// batch_kernels.h is compiled for any processor, for AVX2 and for AVX-512, and
// the three give identical results.
//
// What a fish carries is in double precision, and so is all that follows from
// the parameters alone. Single precision, which is twice as fast, serves only
// for chances and for random scatter, where its seventh digit cannot be seen.
#ifndef TROUTPOP_BATCH_H
#define TROUTPOP_BATCH_H

#include <stdint.h>

#ifdef __x86_64__
#define BATCH_HAS_AVX2
#ifndef _WIN32 // where it has not been tested
#define BATCH_HAS_AVX512
#endif
#endif

// Kernels take fish in groups of BATCH_PADDING, with a generator for each place
// in the group. They read and write that far past the end of an array, so
// nothing that matters may lie directly after one.
enum { BATCH_PADDING = 16, BATCH_LANES = BATCH_PADDING };

static inline int batch_padded(int n) {
  return (n + BATCH_PADDING - 1) & -BATCH_PADDING;
}

// Independent xoshiro128++ generators, side by side.
typedef struct {
  uint32_t state[4][BATCH_LANES];
} rng_lanes;

typedef struct {
  double lower, upper;
} interval;

// Von Bertalanffy curves, each parameter uniform over its interval.
typedef struct {
  interval l_inf, k, t0;
  double age, pace; // the pace multiplies k until that age
} curve_ranges;

// A chance of factor * exp(-rate * trait), the rate times `cost` if mature.
typedef struct {
  const double *trait, *length;
  interval mature;
  double rate, cost, factor;
} trait_survival;

// A chance of 1 / (1 + exp(steepness * (midpoint - length))).
typedef struct {
  const double *length;
  double midpoint, steepness;
} logistic_chance;

// Females of a length in the interval. If there are scores, theirs must also be
// below 1.
typedef struct {
  const double *female, *length, *trait, *score;
  interval mature;
} spawning_rule;

// A chance of intercept + slope * length, held from the intercept to `highest`.
typedef struct {
  const double *length;
  float intercept, slope, highest;
} rising_chance;

// Where to list fish by their numbers, which count up from `first`. Every fish,
// listed or not, gets its `length` in single precision and its `luck`.
typedef struct {
  int32_t *listed, first;
  float *length, *luck;
} shortlist;

// Fish that grew up at densities of their own, each held within the range. The
// effect is that of a difference from the `usual` one.
typedef struct {
  const double *density;
  interval range;
  double usual, effect;
} own_densities;

typedef struct {
  double mean, squares, min, max; // squares are about the mean
} moments;

// Wherever a kernel takes a `trait`, that may be NULL.
typedef struct {
  const char *name;

  // Strictly between 0 and 1, in steps of 2^-32.
  void (*uniforms)(rng_lanes *, double *out, int n);
  // Standard normals; `n` is a multiple of twice BATCH_LANES.
  void (*normals)(rng_lanes *, float *out, int n);
  // 1 with this chance, and otherwise 0.
  void (*toss)(rng_lanes *, double *out, double chance, int n);
  // How many of `n` tosses come up, at a chance of at least 0 and below 1.
  int (*count_tosses)(rng_lanes *, double chance, int n);

  // These four close up the rows that they keep, in order, and count them.
  // `used` has a bit for each of the arrays to work on, and at least one.
  int (*keep_below)(double *const *arrays, unsigned used, const double *score,
                    double limit, int n);
  // The chance is at least 0, and below 1.
  int (*keep_by_chance)(rng_lanes *, double *const *arrays, unsigned used,
                        double chance, int n);
  int (*keep_by_trait)(rng_lanes *, double *const *arrays, unsigned used,
                       const trait_survival *, int n);
  int (*keep_by_length)(rng_lanes *, double *const *arrays, unsigned used,
                        const logistic_chance *, int n);
  // Lists, in order, the fish whose uniform luck is below their chance, and
  // counts them.
  int (*list_by_length)(rng_lanes *, const shortlist *, const rising_chance *,
                        int n);
  // Copies the lengths and traits of those that meet the rule, and counts them.
  int (*copy_females)(double *lengths, double *traits, const spawning_rule *,
                      int n);

  double (*sum)(const double *values, int n);
  moments (*describe)(const double *values, int n);

  void (*draw_curves)(rng_lanes *, double *length, double *asymptote,
                      double *decay, const double *trait, const curve_ranges *,
                      int n);
  // Multiplies the gap to the asymptote by decay ^ pace.
  void (*approach)(double *length, const double *asymptote, const double *decay,
                   double pace, int n);
  // `own`, unless NULL, multiplies the median by (density / usual) ^ effect.
  void (*lognormal)(double *out, const float *normal, const own_densities *own,
                    double median, double sd, int n);
  // Multiplies each length by exp(max(0, intercept + slope * length)). `own`,
  // unless NULL, adds effect * (density - usual) to the intercept.
  void (*increment)(double *length, const own_densities *own, double intercept,
                    double slope, int n);
  // The smaller of |x| and `highest`, in place.
  void (*reflect)(double *x, double highest, int n);
  // Rounds to whole numbers of 0 or more, in place, and gives their total.
  double (*whole_total)(double *x, int n);
  // intercept + slope * x
  void (*lines)(double *out, const double *x, double intercept, double slope,
                int n);
  // exp(rate * x)
  void (*exponentials)(double *out, const double *x, double rate, int n);
  // scale * (x / reference) ^ power, where an x below 0 counts as 0.
  void (*powers)(double *out, const double *x, double scale, double reference,
                 double power, int n);
} batch_kernels;

extern const batch_kernels batch_portable, batch_avx2, batch_avx512;

enum { PORTABLE, AVX2, AVX512 };

// The fastest kernels, up to `widest`, that this processor can run.
const batch_kernels *choose_batch(int widest);

#endif
