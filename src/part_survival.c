// Survival laws: each removes a year's dead and returns their number.
#include <math.h>

#include "part.h"

enum { ANNUAL_SURVIVAL };

static int survive_constant(const part_year *part, cohort *fish, int age,
                            const surroundings *around, draws *random) {
  (void)age, (void)around;
  return cohort_thin(fish, value(part, ANNUAL_SURVIVAL), random);
}

enum { MORTALITY_RATE, JUVENILE_CROWDING, ADULT_CROWDING, SPAWNING_COST };

// exp(-M (1 + omega D) phi v), with v = 1 for a fish that could not spawn.
static int survive_tradeoff(const part_year *part, cohort *fish, int age,
                            const surroundings *around, draws *random) {
  double crowding =
      age == 0 ? value(part, JUVENILE_CROWDING) * around->juvenile_density
               : value(part, ADULT_CROWDING) * around->density;
  double shared = value(part, MORTALITY_RATE) * (1 + crowding);
  interval mature =
      mature_lengths(around->reproduction, around->reproduction_part, age);
  double *score = draw_uniforms(random, fish->n);
  random->batch->subtract_survival(
      score, around->trait_matters ? fish->attribute[FISH_TRAIT] : NULL,
      fish->attribute[FISH_LENGTH], mature, shared, value(part, SPAWNING_COST),
      fish->n);
  return cohort_keep(fish, score, 0, random);
}

const law survival_laws[] = {
    {"constant", {"survival"}, .survive = survive_constant},
    {"tradeoff",
     {"mortality_rate", "juvenile_crowding", "adult_crowding", "spawning_cost"},
     .survive = survive_tradeoff},
    {0}};
