// The Cormack-Jolly-Seber likelihood, from its sufficient statistics.
#ifndef TROUTPOP_SURVIVAL_H
#define TROUTPOP_SURVIVAL_H

// Counts of tagged fish for each of the `n` intervals between surveys.
typedef struct {
  int n;
  const double *alive; // seen at or before its start, and at or after its end
  const double *recaught;  // those of them caught at its end
  const double *last_seen; // released at its start and never seen again
} capture_counts;

// The log-likelihood for each interval's survival and the capture at its end,
// all strictly between 0 and 1. `gradient` receives its derivatives by the `n`
// survivals and then the `n` captures. `unseen` is room for n + 1 values.
double cjs_log_likelihood(const capture_counts *counts, const double *survival,
                          const double *capture, double *gradient,
                          double *unseen);

#endif
