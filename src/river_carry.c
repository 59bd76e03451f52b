#include "river_carry.h"

#include <math.h>

static bool can_be_carried(const transfer_action *action, const cohort *group,
                           int place) {
  return fmax(group->attribute[FISH_LENGTH][place], 0) >= action->min_length;
}

// One that dies of being carried counts as a death where it is released.
static bool carry_fish(river_state *river, const transfer_action *action,
                       int age, int place) {
  reach_state *source = &river->reaches[action->from];
  traveller dead, *fish = &dead;
  source->row[MOVED_OUT]++;
  if (rng_uniform(&source->fish.random.single) < action->survival) {
    fish = new_arrival(&arrivals_of(river, river->year)[action->to], age,
                       action->from);
  } else {
    river->reaches[action->to].row[MOVED_IN]++;
    river->reaches[action->to].row[DEATHS]++;
  }
  if (fish != NULL) {
    take_fish(&source->fish.cohorts[age], place, fish,
              source->fish.model->attributes);
  }
  return fish != NULL;
}

// A random choice of the fish that are of the right age and length.
bool carry_off(river_state *river, const transfer_action *action) {
  population *source = &river->reaches[action->from].fish;
  const cohort *cohorts = source->cohorts;
  int left = 0;
  for (int age = action->youngest; age <= action->oldest; age++) {
    for (int i = 0; i < cohorts[age].n; i++) {
      left += can_be_carried(action, &cohorts[age], i);
    }
  }
  // The margin keeps a whole number of fish from rounding down.
  int wanted = (int)fmin(action->fish, action->max_share * left + 1e-9);
  for (int age = action->youngest; age <= action->oldest; age++) {
    for (int i = cohorts[age].n - 1; i >= 0; i--) {
      if (can_be_carried(action, &cohorts[age], i) &&
          rng_selects(rng_uniform(&source->random.single), &wanted, &left) &&
          !carry_fish(river, action, age, i)) {
        return false;
      }
    }
  }
  return true;
}
