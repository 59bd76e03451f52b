// A part of a model is a law, which is code, and its parameters, which are
// data. Each part_*.c ends in the table of its laws.
#ifndef TROUTPOP_PART_H
#define TROUTPOP_PART_H

#include "fish.h"

enum { MAX_AGE = 50, MAX_PARAMETERS = 10 };

enum { GROWTH, SURVIVAL, REPRODUCTION, RECRUITMENT, DISTURBANCE, N_PARTS };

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

// The last age given stands for all older ones.
static inline double value_at(const part_year *part, int index, int age) {
  int n = part->range[index].n;
  return part->drawn[index][(age < n ? age : n) - 1];
}

// The lengths and eggs of one year's spawning females.
typedef struct {
  int n;
  double *length, *eggs;
  double total_eggs;
} spawners;

typedef struct {
  const char *name;
  const char *parameters[MAX_PARAMETERS + 1]; // in the order the kernel reads
  // A law fills in the members of its own part.
  void (*yearlings)(const part_year *, cohort *, rng *);
  void (*grow)(const part_year *, cohort *, int age, double density, rng *);
  int (*survive)(const part_year *, cohort *, int age, rng *);
  double (*fecundity)(const part_year *, double length);
  double (*recruits)(const part_year *, const spawners *, double area, rng *);
  double (*flood)(const part_year *, double *rain, rng *);
} law;

// Each table ends in a law with no name.
extern const law growth_laws[], survival_laws[], reproduction_laws[],
    recruitment_laws[], disturbance_laws[];

// Adds the cohort's spawning females to `found`, which has room for all.
void spawn(const law *reproduction, const part_year *part, const cohort *fish,
           int age, spawners *found, rng *stream);

#endif
