#include "river_arrive.h"

#include "births.h"

// Under another law of growth a fish starts afresh from its length, as a
// stocked one does. It keeps its sex, trait and identity.
static ibm_status join_as_stocked(population *all, const traveller *fish) {
  const double *own = fish->attribute;
  const int one = 1;
  fish_groups group = {.n = 1,
                       .age = &fish->age,
                       .oldest = &fish->age,
                       .fewest = &one,
                       .most = &one,
                       .length = &own[FISH_LENGTH],
                       .female_share = &own[FISH_FEMALE],
                       .n_traits = 1,
                       .traits = &own[FISH_TRAIT]};
  double uncounted[N_COLUMNS] = {0};
  ibm_status status = add_groups(all, &group, 1, uncounted);
  const cohort *joined = &all->cohorts[fish->age];
  if (status == IBM_OK && joined->attribute[FISH_ID] != NULL) {
    joined->attribute[FISH_ID][joined->n - 1] = own[FISH_ID];
  }
  return status;
}

// Makes a cohort ready for one more fish.
static bool open_cohort(population *all, cohort *group) {
  if (group->n == 0) {
    cohort_set_density(group,
                       population_density(all, population_size(all, 1) + 1));
    group->in_random_order = true;
  }
  return group->n + BATCH_PADDING < group->written ||
         (cohort_reserve(group, BATCH_PADDING, all->model->attributes) &&
          draws_reserve(&all->random, group->written));
}

// The 32 bits of `luck` give the fish a random place in its cohort, whose
// holder goes to the end. That is one step of a shuffle, so a cohort in random
// order stays so, and its dead can still be counted instead of picked out.
ALWAYS_INLINE void join(cohort *group, const traveller *fish, uint64_t luck,
                        unsigned used) {
  size_t end = group->n++, place = luck * (end + 1) >> 32;
  double held[N_FISH_ATTRIBUTES] = {0};
  UNROLL_ATTRIBUTES for (int a = 0; a < N_FISH_ATTRIBUTES; a++) {
    if (used & 1U << a) {
      held[a] = group->attribute[a][place];
    }
  }
  UNROLL_ATTRIBUTES for (int a = 0; a < N_FISH_ATTRIBUTES; a++) {
    if (used & 1U << a) {
      group->attribute[a][end] = held[a];
      group->attribute[a][place] = fish->attribute[a];
    }
  }
}

// A fish that has come back to its own reach does not count as having moved.
ALWAYS_INLINE ibm_status settle(river_state *river, int r, bool growth_differs,
                                unsigned used) {
  arrivals *all = &arrivals_of(river, river->year - 1)[r];
  const reach_model *plans = river->model->reaches;
  reach_state *reach = &river->reaches[r];
  uint64_t key = river->places;
  int n = all->n, back_home = 0;
  all->n = 0;
  for (const traveller *fish = all->fish; n > 0 && fish < all->fish + n;
       fish++) {
    cohort *group = &reach->fish.cohorts[fish->age];
    back_home += fish->home == r;
    if (growth_differs &&
        plans[fish->home].growth_kind != plans[r].growth_kind) {
      ibm_status status = join_as_stocked(&reach->fish, fish);
      if (status != IBM_OK) {
        return status;
      }
      continue;
    }
    if ((group->n == 0 || group->n + BATCH_PADDING >= group->written) &&
        !open_cohort(&reach->fish, group)) {
      return IBM_OUT_OF_MEMORY;
    }
    join(group, fish, rng_keyed_bits(&key) >> 32, used);
  }
  river->places = key;
  reach->row[MOVED_IN] += n - back_home;
  reach->row[MOVED_OUT] -= back_home;
  return IBM_OK;
}

ibm_status settle_arrivals(river_state *river, int r) {
  unsigned used = river->model->reaches[r].model.attributes;
  if (river->model->growth_differs) {
    return settle(river, r, true, used);
  }
  return used == WITH_CURVE     ? settle(river, r, false, WITH_CURVE)
         : used == WITH_DENSITY ? settle(river, r, false, WITH_DENSITY)
                                : settle(river, r, false, used);
}
