#include "river_fetch.h"

// Smaller rivers gain nothing by it. The functions below are inlined, or gcc
// would find that they have no effect, and drop them.
enum { LARGE_RIVER = 100, CACHE_LINE = 64 };

ALWAYS_INLINE void fetch(const void *from, const void *to) {
  const char *bytes = from;
  for (ptrdiff_t i = 0; i < (const char *)to - bytes; i += CACHE_LINE) {
    __builtin_prefetch(bytes + i, 0, 2);
  }
  __builtin_prefetch(to, 0, 2);
}

// What a year reads of a reach, leaving out the ages that it does not have.
ALWAYS_INLINE void fetch_state(const river_state *river, int r) {
  const reach_state *reach = &river->reaches[r];
  const population *fish = &reach->fish;
  const reach_model *plan = &river->model->reaches[r];
  const ibm_model *model = &plan->model;
  int max_age = river->model->reaches->model.max_age;
  fetch(reach, &fish->cohorts[max_age].written);
  for (int p = GROWTH; p <= DISTURBANCE; p++) {
    const part_year *part = &fish->parts[p];
    fetch(part, part->planned);
    fetch(part->drawn, part->drawn + 1);
  }
  fetch(&fish->random, fish->random.normals);
  fetch(&fish->rain_stream, &fish->around.factors);
  for (int rate = 0; rate < N_DRIVEN_RATES; rate++) {
    fetch(fish->around.factors.by_age[rate],
          fish->around.factors.by_age[rate] + max_age);
  }
  fetch(&fish->around.batch, reach->exits + N_LENGTH_CLASSES / 2);
  fetch(model->laws, model->laws + N_PARTS);
  fetch(&model->drivers, model->drivers.effects);
  fetch(&model->plan, model->plan.stockings);
  fetch(&model->plan.area_share, &plan->downstream_share);
  fetch(plan->crossing, plan->crossing + N_LENGTH_CLASSES / 2);
  for (int year = 0; year < 2; year++) {
    const double *row = reach_row(river, year, r);
    fetch(row, row + ABUNDANCE_AT + max_age);
    fetch(row + LENGTH_AT, row + LENGTH_AT + max_age);
  }
}

// The processor needs no help with the rest of a large cohort.
ALWAYS_INLINE void fetch_fish(const river_state *river, int r) {
  const population *fish = &river->reaches[r].fish;
  for (int age = 0; age <= fish->model->max_age; age++) {
    const cohort *group = &fish->cohorts[age];
    int n = group->n < BLOCK ? group->n : BLOCK;
    for (unsigned left = n > 0 ? group->used : 0; left != 0; left &= left - 1) {
      const double *values = group->attribute[__builtin_ctz(left)];
      fetch(values, values + n);
    }
  }
  const arrivals *all = &arrivals_of(river, river->year + 1)[r];
  if (all->n > 0) {
    fetch(all->fish, all->fish + (all->n < BLOCK ? all->n : BLOCK));
  }
}

// A reach's state says where its fish are, so it must come first.
void fetch_ahead(const river_state *river, int turn) {
  int n = river->model->n_reaches;
  if (n >= LARGE_RIVER && turn + 2 < n) {
    fetch_state(river, reach_in_turn(river, turn + 2));
    fetch_fish(river, reach_in_turn(river, turn + 1));
  }
}
