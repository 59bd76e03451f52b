#include "stage_source.h"

#include <math.h>

#include "stage_luck.h"

// The mean of the shares from age `first` on, by these weights.
static double mean_share(const double *share, const double *weight, int first,
                         int max_age) {
  double total = 0, usual = 0;
  for (int age = first; age <= max_age; age++) {
    total += weight[age] * share[age];
    usual += weight[age];
  }
  return usual > 0 ? total / usual : 1;
}

void advance_source(const source_law *law, const rate_factors *change,
                    double *share, double *supply) {
  double laid[MAX_AGE + 1];
  for (int age = 0; age <= law->max_age; age++) {
    laid[age] = law->usual[age] * law->eggs[age];
  }
  double eggs = mean_share(share, laid, 1, law->max_age);
  double adults = mean_share(share, law->usual, law->last_stage, law->max_age);
  for (int age = law->max_age - 1; age >= 0; age--) {
    supply[age + 1] =
        share[age] * (age < law->last_stage
                          ? relief(share[age], law->young_compensation)
                          : relief(adults, law->adult_compensation));
    share[age + 1] = fmin(
        supply[age + 1] * change->by_age[DRIVES_SURVIVAL][age], largest_rise);
  }
  supply[0] = eggs * relief(eggs, law->egg_compensation);
  share[0] =
      fmin(supply[0] * change->by_age[DRIVES_RECRUITMENT][0], largest_rise);
}
