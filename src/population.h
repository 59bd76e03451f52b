// The state of one population: its fish, its random streams, and what the
// phases of a year hand on to each other.
#ifndef TROUTPOP_POPULATION_H
#define TROUTPOP_POPULATION_H

#include "census.h"
#include "ibm_model.h"

typedef enum {
  IBM_OK,
  IBM_TOO_MANY_FISH,
  IBM_TOO_MANY_RECORDS,
  IBM_OUT_OF_MEMORY,
  IBM_NOT_FINITE
} ibm_status;

typedef struct {
  const ibm_model *model;
  int year, set; // from 0
  double area_share;
  unsigned changing_parts;     // a bit for each that draws anew every year
  cohort cohorts[MAX_AGE + 1]; // by age
  part_year parts[N_PARTS];
  draws random;
  weather rain_stream, record_stream;
  double record_draw; // chooses this year's row of every record
  double born;
  rng identity_stream; // apart, so that listing the fish changes no result
  // Set by the time of spawning, for the rest of the year. The mothers are
  // copies, kept in `scratch`, so their eggs outlive them.
  surroundings around;
  flood_event flood;
  spawners mothers;
  buffer scratch;
  rate_factors change; // see `surroundings`
} population;

// Fish aged `youngest` and over.
static inline int population_size(const population *fish, int youngest) {
  int size = 0;
  for (int age = youngest; age <= fish->model->max_age; age++) {
    size += fish->cohorts[age].n;
  }
  return size;
}

static inline double population_density(const population *fish, double count) {
  return count * fish->model->unseen_factor /
         (fish->area_share * fish->model->area);
}

static inline bool trait_matters(const population *fish, int to_what) {
  return has_trait(fish->model) && value(&fish->parts[TRAIT], to_what) > 0;
}

#endif
