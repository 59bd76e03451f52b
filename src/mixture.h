// One and two Gaussian components by maximum likelihood, with a floor under
// each standard deviation: clones tie exactly, and a component that sits on one
// clone would otherwise have an unbounded likelihood.
#ifndef TROUTPOP_MIXTURE_H
#define TROUTPOP_MIXTURE_H

typedef struct {
  double mean[2], sd[2], weight[2], log_likelihood;
} mixture;

// `values` are distinct and ascending, and each occurs `counts` times.
mixture fit_one_gaussian(const double *values, const int *counts, int n,
                         double min_sd);
mixture fit_two_gaussians(const double *values, const int *counts, int n,
                          double min_sd);

#endif
