#ifndef TROUTPOP_CALL_REMOVAL_H
#define TROUTPOP_CALL_REMOVAL_H

#include "call_args.h"

// `catches` holds one sample after another, each in `width` places of which
// the first `passes` count. Returns estimate, se, p and status for each.
SEXP removal_samples(SEXP catches, SEXP width, SEXP passes, SEXP method,
                     SEXP prior);

#define REMOVAL_ROUTINES CALL_ROUTINE(removal_samples, 5)

#endif
