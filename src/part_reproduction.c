// Who spawns, which all laws share, and the laws of eggs against length.
#include <math.h>

#include "part.h"

enum { SPAWNING_PROBABILITY, MATURITY_LENGTH, ROUND_UP, NEEDS_EGGS, FIRST_OWN };

bool is_mature(const law *reproduction, const part_year *part, double length,
               int age) {
  return value_at(part, SPAWNING_PROBABILITY, age) > 0 &&
         length >= value_at(part, MATURITY_LENGTH, age) &&
         (value(part, NEEDS_EGGS) == 0 ||
          reproduction->fecundity(part, length) > 0);
}

void spawn(const law *reproduction, const part_year *part, const cohort *fish,
           int age, spawners *found, rng *stream) {
  double probability = value_at(part, SPAWNING_PROBABILITY, age);
  if (!(probability > 0)) {
    return;
  }
  const double *length = fish->attribute[FISH_LENGTH];
  const double *female = fish->attribute[FISH_FEMALE];
  double *mature = found->length + found->n;
  double *trait = found->trait + found->n;
  int n = 0;
  for (int i = 0; i < fish->n; i++) {
    mature[n] = length[i];
    trait[n] = fish->attribute[FISH_TRAIT][i];
    n += (female[i] > 0) & is_mature(reproduction, part, length[i], age);
  }
  // The margin keeps 0.2 * 15, a hair above 3 in binary, from becoming 4.
  double wanted = ceil(probability * n - 1e-9);
  for (int i = 0; i < n; i++) {
    double chance = value(part, ROUND_UP) > 0 ? wanted / (n - i) : probability;
    if (chance >= 1 || rng_uniform(stream) < chance) {
      double eggs = floor(reproduction->fecundity(part, mature[i]) + 0.5);
      eggs = eggs < 0 ? 0 : eggs;
      found->length[found->n] = mature[i];
      found->trait[found->n] = trait[i];
      found->eggs[found->n++] = eggs;
      found->total_eggs += eggs;
      wanted--;
    }
  }
}

enum { EGG_INTERCEPT = FIRST_OWN, EGG_SLOPE };

static double linear_eggs(const part_year *part, double length) {
  return value(part, EGG_INTERCEPT) + value(part, EGG_SLOPE) * length;
}

enum { REFERENCE_EGGS = FIRST_OWN, REFERENCE_LENGTH, EGG_POWER };

static double power_eggs(const part_year *part, double length) {
  return value(part, REFERENCE_EGGS) *
         pow(length / value(part, REFERENCE_LENGTH), value(part, EGG_POWER));
}

#define WHO_SPAWNS                                                             \
  "spawning_probability", "maturity_length_mm", "round_up", "needs_eggs"

const law reproduction_laws[] = {
    {"linear",
     {WHO_SPAWNS, "egg_intercept", "egg_slope"},
     .fecundity = linear_eggs},
    {"power",
     {WHO_SPAWNS, "reference_eggs", "reference_length_mm", "egg_power"},
     .fecundity = power_eggs},
    {0}};
