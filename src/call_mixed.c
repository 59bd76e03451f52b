#include "call_mixed.h"

#include <math.h>

#include "mixed.h"

static void check_finite(const double *x, R_xlen_t n, const char *name) {
  for (R_xlen_t i = 0; i < n; i++) {
    if (!isfinite(x[i])) {
      Rf_error("`%s` must be finite.", name);
    }
  }
}

static void check_groups(const mixed_data *data) {
  char *used = S_alloc(data->n_groups, 1);
  int n_used = 0;
  for (int i = 0; i < data->n_rows; i++) {
    int group = data->group[i];
    if (group < 1 || group > data->n_groups) {
      Rf_error("`group` must lie between 1 and `n_groups`.");
    }
    n_used += !used[group - 1];
    used[group - 1] = 1;
  }
  if (n_used != data->n_groups) {
    Rf_error("`group` must use every group.");
  }
}

// Returns the estimates, or the name of the failure.
SEXP fit_mixed(SEXP x, SEXP y, SEXP group, SEXP n_groups, SEXP reml) {
  if (!Rf_isMatrix(x) || Rf_ncols(x) < 1 || Rf_nrows(x) <= Rf_ncols(x)) {
    Rf_error("`x` must be a matrix with more rows than columns.");
  }
  mixed_data data = {.n_rows = Rf_nrows(x), .n_terms = Rf_ncols(x)};
  data.x = check_doubles(x, "x", ANY_LENGTH);
  data.y = check_doubles(y, "y", data.n_rows);
  data.group = check_integers(group, "group", data.n_rows);
  data.n_groups = check_integer(n_groups, "n_groups", 1, data.n_rows);
  data.reml = check_integer(reml, "reml", 0, 1);
  check_finite(data.x, XLENGTH(x), "x");
  check_finite(data.y, data.n_rows, "y");
  check_groups(&data);

  const char *names[] = {"coefficients", "vcov",      "effects",
                         "varies",       "sigma",     "group_sd",
                         "log_lik",      "separable", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  int p = data.n_terms;
  mixed_estimates fit = {0};
  fit.coefficients = REAL(add_vector(out, 0, REALSXP, p));
  SET_VECTOR_ELT(out, 1, Rf_allocMatrix(REALSXP, p, p));
  fit.covariance = REAL(VECTOR_ELT(out, 1));
  fit.effects = REAL(add_vector(out, 2, REALSXP, data.n_groups));
  fit.varies = LOGICAL(add_vector(out, 3, LGLSXP, p));
  double *work = (double *)R_alloc(mixed_work_size(&data), sizeof(double));

  mixed_status status = mixed_fit(&data, work, &fit);
  if (status != MIXED_OK) {
    UNPROTECT(1);
    return Rf_mkString(status == MIXED_COLLINEAR ? "collinear" : "exact");
  }
  SET_VECTOR_ELT(out, 4, Rf_ScalarReal(fit.sigma));
  SET_VECTOR_ELT(out, 5, Rf_ScalarReal(fit.group_sd));
  SET_VECTOR_ELT(out, 6, Rf_ScalarReal(fit.log_lik));
  SET_VECTOR_ELT(out, 7, Rf_ScalarLogical(fit.separable));
  UNPROTECT(1);
  return out;
}
