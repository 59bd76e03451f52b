#include "survival.h"

#include <math.h>

double cjs_log_likelihood(const capture_counts *counts, const double *survival,
                          const double *capture, double *gradient,
                          double *unseen) {
  int n = counts->n;
  // The chance of never being seen after each survey, usually written chi.
  unseen[n] = 1;
  for (int t = n - 1; t >= 0; t--) {
    unseen[t] =
        1 - survival[t] + survival[t] * (1 - capture[t]) * unseen[t + 1];
  }
  double total = 0, by_unseen = 0; // the derivative by unseen[t]
  for (int t = 0; t < n; t++) {
    double phi = survival[t], p = capture[t];
    double caught = counts->recaught[t], missed = counts->alive[t] - caught;
    total += counts->alive[t] * log(phi) + caught * log(p) +
             missed * log1p(-p) + counts->last_seen[t] * log(unseen[t]);
    by_unseen += counts->last_seen[t] / unseen[t];
    gradient[t] =
        counts->alive[t] / phi + by_unseen * ((1 - p) * unseen[t + 1] - 1);
    gradient[n + t] =
        caught / p - missed / (1 - p) - by_unseen * phi * unseen[t + 1];
    by_unseen *= phi * (1 - p);
  }
  return total;
}
