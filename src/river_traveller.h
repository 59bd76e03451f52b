// Fish on their way from one reach to another.
#ifndef TROUTPOP_RIVER_TRAVELLER_H
#define TROUTPOP_RIVER_TRAVELLER_H

#include <stdlib.h>

#include "fish.h"

// A fish that has been taken from its cohort, until it joins another.
typedef struct {
  double attribute[N_FISH_ATTRIBUTES];
  int age, home;
} traveller;

// What fish usually carry. A loop over travellers is compiled apart for each,
// since asking which attributes to copy takes as long as copying them.
enum {
  WITH_CURVE = 1U << FISH_LENGTH | 1U << FISH_FEMALE | 1U << FISH_ASYMPTOTE |
               1U << FISH_DECAY,
  WITH_DENSITY =
      1U << FISH_LENGTH | 1U << FISH_FEMALE | 1U << FISH_EARLY_DENSITY
};

#define ALWAYS_INLINE __attribute__((always_inline)) static inline

// The fish that come to one reach in one year.
typedef struct {
  traveller *fish;
  int n, room;
} arrivals;

static inline bool make_more_room(arrivals *all) {
  int room = all->room + all->room / 2 + BATCH_PADDING;
  traveller *larger = realloc(all->fish, room * sizeof(traveller));
  if (larger != NULL) {
    *all = (arrivals){larger, all->n, room};
  }
  return larger != NULL;
}

// NULL when memory runs out.
static inline traveller *new_arrival(arrivals *all, int age, int home) {
  if (all->n == all->room && !make_more_room(all)) {
    return NULL;
  }
  traveller *fish = &all->fish[all->n++];
  fish->age = age;
  fish->home = home;
  return fish;
}

// The cohort's last fish fills the place, so callers work from the last down.
ALWAYS_INLINE void take_fish(cohort *group, size_t place, traveller *fish,
                             unsigned used) {
  size_t last = --group->n;
  UNROLL_ATTRIBUTES for (int a = 0; a < N_FISH_ATTRIBUTES; a++) {
    if (used & 1U << a) {
      double *values = group->attribute[a];
      fish->attribute[a] = values[place];
      values[place] = values[last];
    }
  }
}

#endif
