#include "fish.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static bool reserve(cohort *fish, int needed) {
  if (needed <= fish->capacity && fish->capacity > 0) {
    return true;
  }
  int capacity = needed + needed / 4 + 64;
  for (int a = 0; a < N_FISH_ATTRIBUTES; a++) {
    double *larger = realloc(fish->attribute[a], capacity * sizeof(double));
    if (larger == NULL) {
      return false;
    }
    fish->attribute[a] = larger;
  }
  fish->capacity = capacity;
  return true;
}

bool cohort_add(cohort *fish, int n, cohort *added) {
  if (n > INT_MAX / 16 - fish->n || !reserve(fish, fish->n + n)) {
    return false;
  }
  *added = (cohort){.n = n, .early_density = fish->early_density};
  for (int a = 0; a < N_FISH_ATTRIBUTES; a++) {
    added->attribute[a] = fish->attribute[a] + fish->n;
    memset(added->attribute[a], 0, n * sizeof(double));
  }
  fish->n += n;
  return true;
}

// `step` is 0 when all fish share survival[0].
static inline int thin(cohort *fish, const double *survival, size_t step,
                       rng *stream) {
  enum { BATCH = 256 };
  rng local = *stream;
  int alive = 0;
  for (int first = 0; first < fish->n; first += BATCH) {
    int last = fish->n - first < BATCH ? fish->n : first + BATCH;
    int survivors[BATCH];
    int found = 0;
    // No branch on the outcome: a coin toss cannot be predicted.
    for (int i = first; i < last; i++) {
      survivors[found] = i;
      found += rng_next(&local) < survival[i * step] * 0x1p32;
    }
    for (int a = 0; a < N_FISH_ATTRIBUTES; a++) {
      double *values = fish->attribute[a];
      for (int i = 0; i < found; i++) {
        // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.ArraySubscript)
        values[alive + i] = values[survivors[i]];
      }
    }
    alive += found;
  }
  *stream = local;
  int died = fish->n - alive;
  fish->n = alive;
  return died;
}

int cohort_thin(cohort *fish, double survival, rng *stream) {
  return survival >= 1 ? 0 : thin(fish, &survival, 0, stream);
}

int cohort_thin_each(cohort *fish, const double *survival, rng *stream) {
  return thin(fish, survival, 1, stream);
}

double cohort_mean(const cohort *fish, int attribute) {
  double sum = 0;
  for (int i = 0; i < fish->n; i++) {
    sum += fish->attribute[attribute][i];
  }
  return sum / fish->n;
}

void cohort_free(cohort *fish) {
  for (int a = 0; a < N_FISH_ATTRIBUTES; a++) {
    free(fish->attribute[a]);
  }
  *fish = (cohort){0};
}
