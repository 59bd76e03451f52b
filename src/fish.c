#include "fish.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void cohort_set_density(cohort *fish, double early_density) {
  fish->early_density = early_density;
  fish->log_early_density = log(early_density);
}

bool cohort_add(cohort *fish, int n, unsigned used, cohort *added) {
  if (n > INT_MAX / 16 - fish->n) {
    return false;
  }
  *added = (cohort){.n = n,
                    .early_density = fish->early_density,
                    .log_early_density = fish->log_early_density};
  size_t room = fish->room;
  for (int a = 0; a < N_FISH_ATTRIBUTES; a++) {
    if (used >> a & 1) {
      buffer memory = {fish->attribute[a], fish->room};
      if (!buffer_reserve(&memory, (size_t)fish->n + n)) {
        return false;
      }
      // Kernels compute on the padding too.
      memset(memory.values + fish->n + n, 0, BATCH_PADDING * sizeof(double));
      fish->attribute[a] = memory.values;
      added->attribute[a] = memory.values + fish->n;
      room = memory.room;
    }
  }
  fish->room = room;
  fish->n += n;
  return true;
}

// Moves the rows from `first` that score below the limit down to `kept`.
static int keep_rows(cohort *fish, int first, int n, int kept,
                     const double *score, double limit, const draws *random) {
  double *from[N_FISH_ATTRIBUTES], *to[N_FISH_ATTRIBUTES];
  int n_arrays = 0;
  for (int a = 0; a < N_FISH_ATTRIBUTES; a++) {
    if (fish->attribute[a] != NULL) {
      from[n_arrays] = fish->attribute[a] + first;
      to[n_arrays++] = fish->attribute[a] + kept;
    }
  }
  return kept + random->batch->select(from, to, n_arrays, score, limit, n);
}

int cohort_keep(cohort *fish, const double *score, double limit,
                const draws *random) {
  int before = fish->n;
  fish->n = keep_rows(fish, 0, before, 0, score, limit, random);
  return before - fish->n;
}

int cohort_thin(cohort *fish, double survival, draws *random) {
  if (survival >= 1) {
    return 0;
  }
  int before = fish->n, kept = 0;
  for (int first = 0; first < before; first += BLOCK) {
    int n = before - first < BLOCK ? before - first : BLOCK;
    kept = keep_rows(fish, first, n, kept, draw_uniforms(random, n), survival,
                     random);
  }
  fish->n = kept;
  return before - kept;
}

// Small cohorts swap arrays. Large ones are copied, since swapping would in
// time make every age's arrays as large as the youngest's.
void cohort_move(cohort *from, cohort *to, unsigned used) {
  enum { LARGE = 4 * BLOCK };
  cohort added;
  if (from->room > LARGE && cohort_add(to, from->n, used, &added)) {
    for (int a = 0; a < N_FISH_ATTRIBUTES; a++) {
      if (added.attribute[a] != NULL) {
        memcpy(added.attribute[a], from->attribute[a],
               from->n * sizeof(double));
      }
    }
    to->early_density = from->early_density;
    to->log_early_density = from->log_early_density;
    from->n = 0;
  } else {
    cohort empty = *to;
    *to = *from;
    *from = empty;
  }
}

void cohort_free(cohort *fish) {
  for (int a = 0; a < N_FISH_ATTRIBUTES; a++) {
    free(fish->attribute[a]);
  }
  *fish = (cohort){0};
}
