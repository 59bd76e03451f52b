// The fish of the first census.
#include <math.h>

#include "ibm.h"

static int draw_group(const founder_table *founders, int group, rng *stream,
                      int *by_age);
static bool add_group(population *fish, int group, int age, int n);

ibm_status add_founders(population *fish) {
  const founder_table *founders = &fish->model->founders;
  // Growth needs the founding density first, so the numbers are drawn once to
  // sum them and replayed to add the fish.
  rng replay = fish->fish_stream;
  double total = 0, underyearlings = 0;
  for (int g = 0; g < founders->n; g++) {
    int by_age[MAX_AGE + 1] = {0};
    total += draw_group(founders, g, &fish->fish_stream, by_age);
    underyearlings += by_age[0];
  }
  if (total > fish->model->max_fish) {
    return IBM_TOO_MANY_FISH;
  }
  for (int g = 0; g < founders->n; g++) {
    int by_age[MAX_AGE + 1] = {0};
    draw_group(founders, g, &replay, by_age);
    for (int age = founders->age[g]; age <= founders->oldest[g]; age++) {
      fish->cohorts[age].early_density =
          population_density(fish, total - underyearlings);
      if (!add_group(fish, g, age, by_age[age])) {
        return IBM_OUT_OF_MEMORY;
      }
    }
  }
  return IBM_OK;
}

// Draws a group's size, which it returns, and shares it among its ages.
static int draw_group(const founder_table *founders, int group, rng *stream,
                      int *by_age) {
  int spread = founders->most[group] - founders->fewest[group];
  int size = founders->fewest[group] + rng_index(stream, spread + 1);
  int left = size;
  for (int age = founders->age[group]; age <= founders->oldest[group]; age++) {
    by_age[age] = (int)rng_binomial(stream, left,
                                    1.0 / (founders->oldest[group] - age + 1));
    left -= by_age[age];
  }
  return size;
}

// A fish's own curve is scaled to pass through its measured length.
static void set_length(cohort *fish, double length) {
  for (int i = 0; i < fish->n; i++) {
    fish->attribute[FISH_ASYMPTOTE][i] *=
        length / fish->attribute[FISH_LENGTH][i];
    fish->attribute[FISH_LENGTH][i] = length;
  }
}

static bool add_group(population *fish, int group, int age, int n) {
  const founder_table *founders = &fish->model->founders;
  cohort added;
  if (!add_fish(fish, age, n, founders->female_share[group], &added)) {
    return false;
  }
  for (int i = 0; has_trait(fish->model) && i < n; i++) {
    added.attribute[FISH_TRAIT][i] =
        founders->traits[rng_index(&fish->fish_stream, founders->n_traits)];
  }
  size_fish(fish, &added, age);
  if (!isnan(founders->length[group])) {
    set_length(&added, founders->length[group]);
  }
  return true;
}
