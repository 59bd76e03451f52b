// One population through its years.
#ifndef TROUTPOP_IBM_H
#define TROUTPOP_IBM_H

#include <stddef.h>

#include "part.h"

// Groups of founders, each of a random age from `age` to `oldest`. A missing
// length (NaN) comes from the growth law. Traits are drawn from `traits`.
typedef struct {
  int n;
  const int *age, *oldest, *fewest, *most;
  const double *length, *female_share;
  int n_traits;
  const double *traits;
} founder_table;

typedef struct {
  const law *laws[N_PARTS];
  parameter parameters[N_PARTS][MAX_PARAMETERS];
  founder_table founders;
  double area, female_share;
  double unseen_factor; // 2 when each female modelled stands for a male too
  int first_age, max_age, max_fish, extinct_below;
} ibm_model;

static inline bool has_trait(const ibm_model *model) {
  return model->laws[TRAIT]->inherit != 0;
}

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
  size_t scratch_size;
} population;

// `fish` is zeroed, or left from an earlier replicate, whose memory it reuses.
ibm_status population_found(population *fish, const ibm_model *model, int seed,
                            int replicate);
ibm_status population_advance(population *fish, year_events *events);
// Fish aged `youngest` and over.
int population_size(const population *fish, int youngest);

// The rest is for ibm_founders.c.
double population_density(const population *fish, double count);
ibm_status add_founders(population *fish);
// Appends fish with an identity, a sex and a trait of 1.
bool add_fish(population *fish, int age, int n, double female_share,
              cohort *added);
// Grows new fish to `age` at their cohort's early density.
void size_fish(population *fish, cohort *added, int age);
void population_free(population *fish);

#endif
