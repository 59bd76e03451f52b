#include "call_removal.h"

#include <R_ext/Utils.h>

#include "removal.h"

SEXP removal_samples(SEXP catches, SEXP width, SEXP passes, SEXP method,
                     SEXP prior) {
  int places = check_integer(width, "width", 1, MAX_REMOVAL_PASSES);
  const int *n_passes = check_integers(passes, "passes", ANY_LENGTH);
  R_xlen_t n = XLENGTH(passes);
  const double *counts = check_doubles(catches, "catches", n * places);
  int chosen = check_integer(method, "method", 0, REMOVAL_CARLE_STRUB);
  const double *shape = check_doubles(prior, "prior", 2);

  SEXP out = PROTECT(Rf_allocVector(REALSXP, 4 * n));
  for (R_xlen_t i = 0; i < n; i++) {
    if (n_passes[i] < 0 || n_passes[i] > places) {
      Rf_error("`passes` must be from 0 to `width`.");
    }
    removal_fit result =
        estimate_removal(counts + i * places, n_passes[i],
                         (removal_method)chosen, shape[0], shape[1]);
    REAL(out)[i] = result.estimate;
    REAL(out)[i + n] = result.se;
    REAL(out)[i + 2 * n] = result.p;
    REAL(out)[i + 3 * n] = result.status;
    if (i % 4096 == 0) {
      R_CheckUserInterrupt();
    }
  }
  UNPROTECT(1);
  return out;
}
