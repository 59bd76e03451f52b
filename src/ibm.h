// One population through its years.
#ifndef TROUTPOP_IBM_H
#define TROUTPOP_IBM_H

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
  int year; // from 0
  double area_share;
  cohort cohorts[MAX_AGE + 1]; // by age
  part_year parts[N_PARTS];
  draws random;
  // Apart from the fish, so that scenarios with one seed meet the same weather.
  rng rain_stream, flow_stream;
  double born;
  buffer scratch;
} population;

// `fish` is zeroed, or left from an earlier replicate, whose memory it reuses.
ibm_status population_found(population *fish, const ibm_model *model, int seed,
                            int replicate);
// Lives one year, and writes its events in `row`.
ibm_status population_advance(population *fish, double *row);
// Fish aged `youngest` and over.
int population_size(const population *fish, int youngest);
double population_density(const population *fish, double count);
void population_free(population *fish);

// In ibm_births.c.
ibm_status add_recruits(population *fish, const spawners *mothers,
                        const surroundings *around, double *row);
// Each fish of the groups joins with probability `survival`. Counts in `row`
// all as stocked, and the rest as dead.
ibm_status add_groups(population *fish, const fish_groups *groups,
                      double survival, double *row);

static inline bool trait_matters(const population *fish, int to_what) {
  return has_trait(fish->model) && value(&fish->parts[TRAIT], to_what) > 0;
}

#endif
