#include "call_survival.h"

#include "survival.h"

// Returns the log-likelihood, followed by its gradient.
SEXP cjs_likelihood(SEXP counts, SEXP survival, SEXP capture) {
  const double *phi = check_doubles(survival, "survival", ANY_LENGTH);
  int n = Rf_length(survival);
  const double *p = check_doubles(capture, "capture", n);
  capture_counts table = {n, doubles_in(counts, "alive", n),
                          doubles_in(counts, "recaught", n),
                          doubles_in(counts, "last_seen", n)};
  double *unseen = (double *)R_alloc((size_t)n + 1, sizeof(double));
  SEXP result = Rf_allocVector(REALSXP, 2 * (R_xlen_t)n + 1);
  REAL(result)
  [0] = cjs_log_likelihood(&table, phi, p, REAL(result) + 1, unseen);
  return result;
}
