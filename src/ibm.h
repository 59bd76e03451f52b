// One population through its years.
#ifndef TROUTPOP_IBM_H
#define TROUTPOP_IBM_H

#include "part.h"

// Groups of founders. A missing length (NaN) comes from the growth law.
typedef struct {
  int n;
  const int *age, *fewest, *most;
  const double *length, *female_share;
} founder_table;

typedef struct {
  const law *laws[N_PARTS];
  parameter parameters[N_PARTS][MAX_PARAMETERS];
  founder_table founders;
  double area, female_share;
  int max_age, max_fish;
} ibm_model;

typedef enum {
  IBM_OK,
  IBM_TOO_MANY_FISH,
  IBM_TOO_MANY_RECORDS,
  IBM_OUT_OF_MEMORY,
  IBM_NOT_FINITE
} ibm_status;

// What happened between one census and the next.
typedef struct {
  int spawners, recruits, deaths;
  double eggs, rain, flood_mortality;
} year_events;

typedef struct {
  const ibm_model *model;
  cohort cohorts[MAX_AGE + 1]; // by age
  part_year parts[N_PARTS];
  // Apart, so that scenarios with one seed meet the same floods and the same
  // good and bad years in the parts they share.
  rng fish_stream, weather_stream, part_streams[N_PARTS];
  double born;
  double *scratch;
  int scratch_size;
} population;

// `fish` is zeroed, or left from an earlier replicate, whose memory it reuses.
ibm_status population_found(population *fish, const ibm_model *model, int seed,
                            int replicate);
ibm_status population_advance(population *fish, year_events *events);
int population_size(const population *fish);
void population_free(population *fish);

#endif
