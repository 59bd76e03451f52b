#ifndef TROUTPOP_CALL_IBM_H
#define TROUTPOP_CALL_IBM_H

#include "call_args.h"
#include "ibm.h"
#include "indices.h"

enum { MOST_FISH = 100000000 };

// The results point into the R values, which must outlive them.
void read_ibm_model(SEXP model, int years, ibm_model *result);
fish_groups read_fish_groups(SEXP groups, const ibm_model *model);
void read_management(SEXP plan, int years, ibm_model *model);

// Writes the census column of each name, and returns their number.
int read_census_columns(SEXP names, int *columns);
index_settings read_index_settings(SEXP settings, SEXP averaged);
SEXP new_index_table(SEXP averaged, R_xlen_t rows, double **columns);

SEXP ibm_simulate(SEXP model, SEXP settings, SEXP progress);
SEXP ibm_indices(SEXP sizes, SEXP year, SEXP columns, SEXP averaged,
                 SEXP settings);
SEXP rng_sample(SEXP distribution, SEXP n, SEXP seed, SEXP size,
                SEXP probability);
SEXP batch_sample(SEXP kernel, SEXP values, SEXP widest);
SEXP trait_mixture(SEXP values, SEXP counts, SEXP min_sd);

#define IBM_ROUTINES                                                           \
  CALL_ROUTINE(ibm_simulate, 3), CALL_ROUTINE(ibm_indices, 5),                 \
      CALL_ROUTINE(rng_sample, 5), CALL_ROUTINE(batch_sample, 3),              \
      CALL_ROUTINE(trait_mixture, 3)

#endif
