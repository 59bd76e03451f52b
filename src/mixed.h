// Linear regression with a random intercept for each group. The likelihood is
// profiled down to one number: the ratio of group to residual variance.
#ifndef TROUTPOP_MIXED_H
#define TROUTPOP_MIXED_H

#include <stddef.h>

typedef struct {
  int n_rows, n_terms, n_groups;
  const double *x; // n_rows by n_terms, by column
  const double *y;
  const int *group; // from 1 to n_groups, each used
  int reml;
} mixed_data;

// The caller owns the arrays.
typedef struct {
  double *coefficients; // n_terms
  double *covariance;   // n_terms by n_terms
  double *effects;      // n_groups
  int *varies;          // n_terms: whether the column varies within groups
  double sigma, group_sd, log_lik;
  int separable; // whether the data can tell the two variances apart
} mixed_estimates;

typedef enum { MIXED_OK, MIXED_COLLINEAR, MIXED_EXACT } mixed_status;

// The number of doubles that mixed_fit() needs in `work`.
size_t mixed_work_size(const mixed_data *data);

mixed_status mixed_fit(const mixed_data *data, double *work,
                       mixed_estimates *fit);

#endif
