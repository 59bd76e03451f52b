// Laws of inheritance: the traits of the young, from their mothers' and the
// mean of the year's mothers.
#include <math.h>

#include "part.h"

enum {
  MUTATION_RATE = FIRST_TRAIT_PARAMETER,
  MUTATION_SIZE,
  MAX_TRAIT,
  HERITABILITY,
  RESIDUAL_SD
};

static void inherit_clonally(const part_year *part, cohort *young, double mean,
                             draws *random) {
  double *trait = young->attribute[FISH_TRAIT];
  double heritability = value(part, HERITABILITY);
  if (heritability < 1) {
    double sd =
        value(part, RESIDUAL_SD) * sqrt(1 - heritability * heritability);
    const double *normal = draw_normals(random, young->n);
    for (int i = 0; i < young->n; i++) {
      trait[i] = mean + heritability * (trait[i] - mean) + sd * normal[i];
    }
  }
  double rate = value(part, MUTATION_RATE), highest = value(part, MAX_TRAIT);
  const double *uniform = draw_uniforms(random, young->n);
  for (int i = 0; i < young->n; i++) {
    double own = trait[i];
    if (uniform[i] < rate) {
      own +=
          value(part, MUTATION_SIZE) * (2 * rng_uniform(&random->single) - 1);
    }
    own = fabs(own);
    trait[i] = own < highest ? own : highest;
  }
}

const law trait_laws[] = {
    {"none", {0}, .inherit = 0},
    {"heritable",
     {"affects_growth", "affects_survival", "mutation_rate", "mutation_size",
      "max_trait", "heritability", "residual_sd"},
     .attributes = 1U << FISH_TRAIT,
     .inherit = inherit_clonally},
    {0}};
