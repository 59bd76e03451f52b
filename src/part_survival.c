// Survival laws: each removes a year's dead and returns their number.
#include <math.h>

#include "part.h"

enum { ANNUAL_SURVIVAL };

static int survive_constant(const part_year *part, cohort *fish, int age,
                            const surroundings *around, rng *stream) {
  (void)age, (void)around;
  return cohort_thin(fish, value(part, ANNUAL_SURVIVAL), stream);
}

enum { MORTALITY_RATE, JUVENILE_CROWDING, ADULT_CROWDING, SPAWNING_COST };

// exp(-M (1 + omega D) phi v), with v = 1 before maturity.
static int survive_tradeoff(const part_year *part, cohort *fish, int age,
                            const surroundings *around, rng *stream) {
  double crowding =
      age == 0 ? value(part, JUVENILE_CROWDING) * around->juvenile_density
               : value(part, ADULT_CROWDING) * around->density;
  double shared = value(part, MORTALITY_RATE) * (1 + crowding);
  double last_rate = NAN, survival = 0;
  for (int i = 0; i < fish->n; i++) {
    double rate =
        shared * (around->trait_matters ? fish->attribute[FISH_TRAIT][i] : 1);
    if (age > 0 && is_mature(around->reproduction, around->reproduction_part,
                             fish->attribute[FISH_LENGTH][i], age)) {
      rate *= value(part, SPAWNING_COST);
    }
    if (rate != last_rate) { // clones lie side by side
      survival = exp(-rate);
      last_rate = rate;
    }
    around->scratch[i] = survival;
  }
  return cohort_thin_each(fish, around->scratch, stream);
}

const law survival_laws[] = {
    {"constant", {"survival"}, .survive = survive_constant},
    {"tradeoff",
     {"mortality_rate", "juvenile_crowding", "adult_crowding", "spawning_cost"},
     .survive = survive_tradeoff},
    {0}};
