// Laws of inheritance: the trait of one young, from its mother's and the mean
// of the year's mothers.
#include <math.h>

#include "part.h"

enum {
  MUTATION_RATE = FIRST_TRAIT_PARAMETER,
  MUTATION_SIZE,
  MAX_TRAIT,
  HERITABILITY,
  RESIDUAL_SD
};

static double inherit_clonally(const part_year *part, double mother,
                               double mean, rng *stream) {
  double trait = mother;
  double heritability = value(part, HERITABILITY);
  if (heritability < 1) {
    trait = mean + heritability * (mother - mean) +
            value(part, RESIDUAL_SD) * sqrt(1 - heritability * heritability) *
                rng_normal(stream);
  }
  if (rng_next(stream) < value(part, MUTATION_RATE) * 0x1p32) {
    trait += value(part, MUTATION_SIZE) * (2 * rng_uniform(stream) - 1);
  }
  trait = fabs(trait);
  return trait < value(part, MAX_TRAIT) ? trait : value(part, MAX_TRAIT);
}

const law trait_laws[] = {
    {"none", {0}, .inherit = 0},
    {"heritable",
     {"affects_growth", "affects_survival", "mutation_rate", "mutation_size",
      "max_trait", "heritability", "residual_sd"},
     .inherit = inherit_clonally},
    {0}};
