// Who spawns, which all laws share, and the laws of eggs against length.
#include <math.h>

#include "part.h"

enum { SPAWNING_PROBABILITY, MATURITY_LENGTH, ROUND_UP, NEEDS_EGGS, FIRST_OWN };

static const interval every_length = {-INFINITY, INFINITY};

interval mature_lengths(const law *reproduction, const part_year *part,
                        int age) {
  if (age == 0 || !(value_at(part, SPAWNING_PROBABILITY, age) > 0)) {
    return no_length;
  }
  interval mature = value(part, NEEDS_EGGS) > 0
                        ? reproduction->laying_lengths(part)
                        : every_length;
  double shortest = value_at(part, MATURITY_LENGTH, age);
  mature.lower = shortest > mature.lower ? shortest : mature.lower;
  return mature;
}

// Leaves below 1 the scores of a share of those that are, rounded up.
static void keep_share(double *score, int n, double share) {
  int left = 0;
  for (int i = 0; i < n; i++) {
    left += score[i] < 1;
  }
  // The margin keeps 0.2 * 15, a hair above 3 in binary, from becoming 4.
  int wanted = (int)ceil(share * left - 1e-9);
  for (int i = 0; i < n; i++) {
    if (score[i] < 1 && !rng_selects(score[i], &wanted, &left)) {
      score[i] = 1;
    }
  }
}

void find_spawners(const law *reproduction, const part_year *part,
                   const cohort *fish, int age, spawners *found,
                   draws *random) {
  double probability = value_at(part, SPAWNING_PROBABILITY, age);
  if (!(probability > 0) || fish->n == 0) {
    return;
  }
  interval mature = mature_lengths(reproduction, part, age);
  // An exact share is of the whole cohort, so that comes as one block.
  bool exact = value(part, ROUND_UP) > 0;
  for (int first = 0; first < fish->n;) {
    cohort view;
    const cohort *block = exact ? fish : cohort_block(fish, first, &view);
    double *const *own = block->attribute;
    double *score = draw_uniforms(random, block->n);
    random->batch->bar_immature(score, own[FISH_FEMALE], own[FISH_LENGTH],
                                mature, block->n);
    if (exact) {
      keep_share(score, block->n, probability);
    }
    double *const from[] = {own[FISH_LENGTH], own[FISH_TRAIT]};
    double *const to[] = {found->length + found->n, found->trait + found->n};
    found->n += random->batch->select(
        from, to, 1 + found->by_mother, score,
        exact || probability > 1 ? 1 : probability, block->n);
    first += block->n;
  }
}

void lay_eggs(const law *reproduction, const part_year *part,
              spawners *mothers) {
  double *eggs = mothers->eggs, total = 0;
  reproduction->fecundity(part, mothers->length, eggs, mothers->n);
  for (int i = 0; i < mothers->n; i++) {
    // Adding 2^52 rounds to a whole number, without a call to round().
    double shifted = (eggs[i] < 0 ? 0 : eggs[i]) + 0x1p52;
    eggs[i] = shifted - 0x1p52;
    total += eggs[i];
  }
  mothers->total_eggs = total;
}

enum { EGG_INTERCEPT = FIRST_OWN, EGG_SLOPE };

static void linear_eggs(const part_year *part, const double *length,
                        double *eggs, int n) {
  double intercept = value(part, EGG_INTERCEPT), slope = value(part, EGG_SLOPE);
  for (int i = 0; i < n; i++) {
    eggs[i] = intercept + slope * length[i];
  }
}

static interval linear_laying(const part_year *part) {
  double intercept = value(part, EGG_INTERCEPT), slope = value(part, EGG_SLOPE);
  if (slope == 0) {
    return intercept > 0 ? every_length : no_length;
  }
  double edge = nextafter(-intercept / slope, slope * INFINITY);
  return slope > 0 ? (interval){edge, INFINITY} : (interval){-INFINITY, edge};
}

enum { REFERENCE_EGGS = FIRST_OWN, REFERENCE_LENGTH, EGG_POWER };

static void power_eggs(const part_year *part, const double *length,
                       double *eggs, int n) {
  for (int i = 0; i < n; i++) {
    eggs[i] =
        value(part, REFERENCE_EGGS) *
        pow(length[i] / value(part, REFERENCE_LENGTH), value(part, EGG_POWER));
  }
}

static interval power_laying(const part_year *part) {
  return value(part, REFERENCE_EGGS) > 0 ? every_length : no_length;
}

#define WHO_SPAWNS                                                             \
  "spawning_probability", "maturity_length_mm", "round_up", "needs_eggs"

const law reproduction_laws[] = {
    {"linear",
     {WHO_SPAWNS, "egg_intercept", "egg_slope"},
     .fecundity = linear_eggs,
     .laying_lengths = linear_laying},
    {"power",
     {WHO_SPAWNS, "reference_eggs", "reference_length_mm", "egg_power"},
     .fecundity = power_eggs,
     .laying_lengths = power_laying},
    {0}};
