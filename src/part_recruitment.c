// Recruitment laws: how many of a year's eggs enter the next census.
#include <math.h>

#include "part.h"

enum { EGG_SURVIVAL, MATERNAL_EFFECT, MATERNAL_LENGTH, EGG_EXPONENT, PER_M2 };

static double surviving_eggs(const part_year *part, const spawners *mothers,
                             double survival, rng *stream) {
  double effect = value(part, MATERNAL_EFFECT);
  if (effect == 0 && !mothers->by_mother) {
    return rng_binomial(stream, mothers->total_eggs, survival);
  }
  double recruits = 0;
  for (int i = 0; i < mothers->n; i++) {
    double quality =
        pow(mothers->length[i] / value(part, MATERNAL_LENGTH), effect);
    mothers->young[i] =
        rng_binomial(stream, mothers->eggs[i], survival * quality);
    recruits += mothers->young[i];
  }
  return recruits;
}

static double constant_recruits(const part_year *part, const spawners *mothers,
                                double area, rng *stream) {
  (void)area;
  return surviving_eggs(part, mothers, value(part, EGG_SURVIVAL), stream);
}

static double power_recruits(const part_year *part, const spawners *mothers,
                             double area, rng *stream) {
  double eggs = mothers->total_eggs / (value(part, PER_M2) > 0 ? area : 1);
  double survival =
      value(part, EGG_SURVIVAL) * pow(eggs, -value(part, EGG_EXPONENT));
  return surviving_eggs(part, mothers, survival, stream);
}

const law recruitment_laws[] = {
    {"constant",
     {"egg_survival", "maternal_effect", "maternal_length_mm"},
     .recruits = constant_recruits},
    {"power",
     {"egg_survival", "maternal_effect", "maternal_length_mm", "egg_exponent",
      "eggs_per_m2"},
     .recruits = power_recruits},
    {0}};
