// Entry points of the matrix model.
#ifndef TROUTPOP_CALL_MATRIX_H
#define TROUTPOP_CALL_MATRIX_H

#include "call_args.h"

SEXP matrix_equilibria(SEXP columns, SEXP n_points);
SEXP matrix_elasticity(SEXP parameters, SEXP method);
SEXP matrix_recruitment(SEXP parameters, SEXP adults);
SEXP matrix_project(SEXP parameters, SEXP start, SEXP q10, SEXP survival,
                    SEXP n_years);
SEXP matrix_draws(SEXP distribution, SEXP n_years, SEXP n_replicates, SEXP seed,
                  SEXP purpose);
SEXP matrix_perron(SEXP matrix, SEXP n_stages);
SEXP matrix_ricker(SEXP stock, SEXP recruits, SEXP n_years);

#define MATRIX_ROUTINES                                                        \
  CALL_ROUTINE(matrix_equilibria, 2), CALL_ROUTINE(matrix_elasticity, 2),      \
      CALL_ROUTINE(matrix_recruitment, 2), CALL_ROUTINE(matrix_project, 5),    \
      CALL_ROUTINE(matrix_draws, 5), CALL_ROUTINE(matrix_perron, 2),           \
      CALL_ROUTINE(matrix_ricker, 3)

#endif
