// A part of a model is a law, which is code, and its parameters, which are
// data. Each part_*.c ends in the table of its laws.
#ifndef TROUTPOP_PART_H
#define TROUTPOP_PART_H

#include "fish.h"

enum { MAX_AGE = 50, MAX_PARAMETERS = 10 };

enum {
  GROWTH,
  SURVIVAL,
  REPRODUCTION,
  RECRUITMENT,
  DISTURBANCE,
  TRAIT,
  N_PARTS
};

// One interval, or one for each age from 1. A fixed value has equal limits.
typedef struct {
  int n;
  const double *lower, *upper;
} parameter;

// The parameters of a part with the values they take this year.
typedef struct {
  const parameter *range;
  double drawn[MAX_PARAMETERS][MAX_AGE];
} part_year;

static inline double value(const part_year *part, int index) {
  return part->drawn[index][0];
}

// From age 1; the last age given stands for all older ones.
static inline double value_at(const part_year *part, int index, int age) {
  int n = part->range[index].n;
  return part->drawn[index][(age < n ? age : n) - 1];
}

// One year's spawning females. `young` are the recruits of each, filled in if
// `by_mother` asks for them.
typedef struct {
  int n;
  double *length, *eggs, *trait, *young;
  double total_eggs;
  bool by_mother;
} spawners;

typedef struct {
  double rain, mortality;
  bool after_spawning, replaces_survival;
} flood_event;

typedef struct law law;

// What survival may depend on. Densities are those of the census.
typedef struct {
  double density, juvenile_density;
  bool trait_matters;
  const law *reproduction;
  const part_year *reproduction_part;
  double *scratch; // room for a value per fish
} surroundings;

struct law {
  const char *name;
  const char *parameters[MAX_PARAMETERS + 1]; // in the order the kernel reads
  // A law fills in the members of its own part.
  bool has_age_0;
  void (*newborn)(const part_year *, cohort *, int age, bool trait_matters,
                  rng *);
  void (*grow)(const part_year *, cohort *, int age, double density, rng *);
  int (*survive)(const part_year *, cohort *, int age, const surroundings *,
                 rng *);
  double (*fecundity)(const part_year *, double length);
  double (*recruits)(const part_year *, const spawners *, double area, rng *);
  flood_event (*flood)(const part_year *, rng *);
  double (*inherit)(const part_year *, double mother, double mean, rng *);
};

// Every trait law begins with these.
enum { AFFECTS_GROWTH, AFFECTS_SURVIVAL, FIRST_TRAIT_PARAMETER };

// Each table ends in a law with no name.
extern const law growth_laws[], survival_laws[], reproduction_laws[],
    recruitment_laws[], disturbance_laws[], trait_laws[];

// Whether a fish of this length and age could spawn this year.
bool is_mature(const law *reproduction, const part_year *part, double length,
               int age);

// Adds the cohort's spawning females to `found`, which has room for all.
void spawn(const law *reproduction, const part_year *part, const cohort *fish,
           int age, spawners *found, rng *stream);

#endif
