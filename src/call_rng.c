// Draws from the engine's samplers, so that tests can set them beside R's.
#include <limits.h>

#include "call_ibm.h"

enum { REFERENCE_WORDS, UNIFORM, NORMAL, BINOMIAL };

SEXP rng_sample(SEXP distribution, SEXP n, SEXP seed, SEXP size,
                SEXP probability) {
  int kind = check_integer(distribution, "distribution", 0, BINOMIAL);
  int count = check_integer(n, "n", 0, 10000000);
  double trials = check_double(size, "size", 0, 0x1p52);
  double chance = check_double(probability, "probability", 0, 1);
  rng stream = {{1, 2, 3, 4}}; // the state behind the generator's known output
  if (kind != REFERENCE_WORDS) {
    rng_seed(&stream, check_integer(seed, "seed", -INT_MAX, INT_MAX), 1, 0);
  }
  SEXP result = Rf_allocVector(REALSXP, count);
  double *draws = REAL(result);
  for (int i = 0; i < count; i++) {
    draws[i] = kind == REFERENCE_WORDS ? rng_next(&stream)
               : kind == UNIFORM       ? rng_uniform(&stream)
               : kind == NORMAL        ? rng_normal(&stream)
                                       : rng_binomial(&stream, trials, chance);
  }
  return result;
}
