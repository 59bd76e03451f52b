#ifndef TROUTPOP_CALL_MIXED_H
#define TROUTPOP_CALL_MIXED_H

#include "call_args.h"

SEXP fit_mixed(SEXP x, SEXP y, SEXP group, SEXP n_groups, SEXP reml);

#define MIXED_ROUTINES CALL_ROUTINE(fit_mixed, 5)

#endif
