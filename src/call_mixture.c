#include "call_ibm.h"
#include "mixture.h"

// Returns the mean, SD and log-likelihood of one Gaussian, then the two means,
// two SDs, first weight and log-likelihood of a pair.
SEXP trait_mixture(SEXP values, SEXP counts, SEXP min_sd) {
  const double *x = check_doubles(values, "values", ANY_LENGTH);
  int n = Rf_length(values);
  const int *times = check_integers(counts, "counts", n);
  double floor_sd = check_double(min_sd, "min_sd", 1e-6, 1e6);
  mixture one = fit_one_gaussian(x, times, n, floor_sd);
  mixture two = fit_two_gaussians(x, times, n, floor_sd);
  int low = two.mean[1] < two.mean[0];
  const double numbers[] = {one.mean[0],   one.sd[0],       one.log_likelihood,
                            two.mean[low], two.mean[!low],  two.sd[low],
                            two.sd[!low],  two.weight[low], two.log_likelihood};
  enum { N = sizeof numbers / sizeof *numbers };
  SEXP result = Rf_allocVector(REALSXP, N);
  for (int i = 0; i < N; i++) {
    SET_REAL_ELT(result, i, numbers[i]);
  }
  return result;
}
