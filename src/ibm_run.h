// Many replicates on threads. The work comes in short rounds, between which
// the caller can report progress or give up.
#ifndef TROUTPOP_IBM_RUN_H
#define TROUTPOP_IBM_RUN_H

#include <stddef.h>

#include "stability.h"

// Columns with a row per replicate and year.
typedef struct {
  int *abundance, *spawners, *recruits, *deaths, *abundance_at[MAX_AGE + 1];
  double *eggs, *rain, *flood_mortality, *length_at[MAX_AGE + 1];
  double *trait_mean, *trait_sd, *trait_min, *trait_max; // with a trait only
  int *stable_year; // by replicate; 0 if never. Later rows stay unwritten.
  double missing;   // written where there is no value
} census_table;

typedef struct {
  int replicate, year, age, female;
  double id, length, trait;
} fish_record;

typedef struct {
  population fish;
  int replicate; // from 1; 0 between replicates
  int year;      // censuses taken so far
  double years_done;
  ibm_status status;
  trait_sample samples[MAX_LAG + 1]; // a ring of the last censuses
  fish_record *records;
  size_t n_records, record_room;
} worker;

typedef struct {
  ibm_model model;
  census_table table;
  int seed, replicates, years;
  const int *record_year; // by year: whether to list each fish
  double max_records;
  stability_rule rule;
  int n_workers;
  worker *workers;
  int replicates_taken, round_over;
} ibm_run;

// Returns the failed worker with the lowest replicate, or NULL.
const worker *run_round(ibm_run *run);
double run_years_done(const ibm_run *run);
size_t run_records(const ibm_run *run);
void run_free(ibm_run *run);

#endif
