#ifndef TROUTPOP_CALL_SURVIVAL_H
#define TROUTPOP_CALL_SURVIVAL_H

#include "call_args.h"

SEXP cjs_likelihood(SEXP counts, SEXP survival, SEXP capture);

#define SURVIVAL_ROUTINES CALL_ROUTINE(cjs_likelihood, 3)

#endif
