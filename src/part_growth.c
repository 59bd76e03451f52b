// Growth laws. `newborn` gives fish their length at their first census, and
// `grow` takes them from `age` to the next.
#include <math.h>

#include "part.h"

enum { L_INF, K, T0, LENGTH_SCALE, GROWTH_CROWDING, PER_FISH };

static double own_value(const part_year *part, int index, rng *stream) {
  if (value(part, PER_FISH) == 0) {
    return value(part, index);
  }
  const parameter *range = &part->range[index];
  double share = (rng_next(stream) + 0.5) * 0x1p-32;
  return range->lower[0] + share * (range->upper[0] - range->lower[0]);
}

static void bertalanffy_newborn(const part_year *part, cohort *fish, int age,
                                bool trait_matters, rng *stream) {
  double scale = value(part, LENGTH_SCALE) /
                 (1 + value(part, GROWTH_CROWDING) * fish->early_density);
  double last_k = NAN, last_t0 = NAN, decay = 0, reached = 0;
  for (int i = 0; i < fish->n; i++) {
    double asymptote = scale * own_value(part, L_INF, stream);
    double k = own_value(part, K, stream) *
               (trait_matters ? fish->attribute[FISH_TRAIT][i] : 1);
    double t0 = own_value(part, T0, stream);
    if (k != last_k || t0 != last_t0) { // clones lie side by side
      decay = exp(-k);
      reached = 1 - exp(-k * (age - t0));
      last_k = k;
      last_t0 = t0;
    }
    fish->attribute[FISH_ASYMPTOTE][i] = asymptote;
    fish->attribute[FISH_DECAY][i] = decay;
    fish->attribute[FISH_LENGTH][i] = asymptote * reached;
  }
}

// The gap to the asymptote shrinks by exp(-k) a year.
static void bertalanffy_grow(const part_year *part, cohort *fish, int age,
                             double density, rng *stream) {
  (void)part, (void)age, (void)density, (void)stream;
  double *length = fish->attribute[FISH_LENGTH];
  const double *asymptote = fish->attribute[FISH_ASYMPTOTE];
  const double *decay = fish->attribute[FISH_DECAY];
  for (int i = 0; i < fish->n; i++) {
    length[i] = asymptote[i] - (asymptote[i] - length[i]) * decay[i];
  }
}

// The two density-dependent laws share their first five parameters.
enum {
  CURVE_LENGTH,
  CURVE_EXPONENT,
  LENGTH_SD,
  MIN_DENSITY,
  MAX_DENSITY,
  AGE_EFFECT,
  EARLY_DENSITY_EFFECT,
  DENSITY_EFFECT,
  LENGTH_EFFECT
};

static double within_range(const part_year *part, double density) {
  return fmin(fmax(density, value(part, MIN_DENSITY)),
              value(part, MAX_DENSITY));
}

// Lognormal lengths about c * D ^ d.
static void draw_from_curve(const part_year *part, cohort *fish, int age,
                            rng *stream) {
  double median = value_at(part, CURVE_LENGTH, age) *
                  pow(within_range(part, fish->early_density),
                      value_at(part, CURVE_EXPONENT, age));
  for (int i = 0; i < fish->n; i++) {
    fish->attribute[FISH_LENGTH][i] =
        median * exp(value(part, LENGTH_SD) * rng_normal(stream));
  }
}

static void curve_newborn(const part_year *part, cohort *fish, int age,
                          bool trait_matters, rng *stream) {
  (void)age, (void)trait_matters;
  draw_from_curve(part, fish, 1, stream);
}

static void carry_over_grow(const part_year *part, cohort *fish, int age,
                            double density, rng *stream) {
  (void)density;
  draw_from_curve(part, fish, age + 1, stream);
}

// The log increment is linear in length and both densities; no fish shrinks.
static void increment_grow(const part_year *part, cohort *fish, int age,
                           double density, rng *stream) {
  (void)stream;
  double shared = value_at(part, AGE_EFFECT, age) +
                  value(part, EARLY_DENSITY_EFFECT) *
                      within_range(part, fish->early_density) +
                  value(part, DENSITY_EFFECT) * within_range(part, density);
  double *length = fish->attribute[FISH_LENGTH];
  for (int i = 0; i < fish->n; i++) {
    double increment = shared + value(part, LENGTH_EFFECT) * length[i];
    length[i] *= increment > 0 ? exp(increment) : 1;
  }
}

const law growth_laws[] = {
    {"bertalanffy",
     {"l_inf", "k", "t0", "length_scale", "growth_crowding", "per_fish"},
     .has_age_0 = true,
     .newborn = bertalanffy_newborn,
     .grow = bertalanffy_grow},
    {"increment",
     {"yearling_length_mm", "yearling_exponent", "length_sd", "min_density_m2",
      "max_density_m2", "age_effect", "early_density_effect", "density_effect",
      "length_effect"},
     .newborn = curve_newborn,
     .grow = increment_grow},
    {"carry_over",
     {"curve_length_mm", "curve_exponent", "length_sd", "min_density_m2",
      "max_density_m2"},
     .newborn = curve_newborn,
     .grow = carry_over_grow},
    {0}};
