#include "mixture.h"

#include <Rmath.h>
#include <math.h>

typedef struct {
  double count, sum, squares;
} moments;

static void add(moments *m, double value, double count) {
  m->count += count;
  m->sum += count * value;
  m->squares += count * value * value;
}

static void set_component(mixture *fit, int k, moments m, double total,
                          double min_sd) {
  double count = fmax(m.count, 1e-300);
  fit->weight[k] = count / total;
  fit->mean[k] = m.sum / count;
  fit->sd[k] = sqrt(
      fmax(m.squares / count - fit->mean[k] * fit->mean[k], min_sd * min_sd));
}

mixture fit_one_gaussian(const double *values, const int *counts, int n,
                         double min_sd) {
  moments all = {0};
  for (int i = 0; i < n; i++) {
    add(&all, values[i], counts[i]);
  }
  mixture fit = {0};
  set_component(&fit, 0, all, all.count, min_sd);
  for (int i = 0; i < n; i++) {
    fit.log_likelihood +=
        counts[i] * dnorm(values[i], fit.mean[0], fit.sd[0], 1);
  }
  return fit;
}

// Expectation-maximisation, from the values before `split` against the rest.
static mixture climb(const double *values, const int *counts, int n,
                     double min_sd, int split) {
  moments parts[2] = {{0}};
  for (int i = 0; i < n; i++) {
    add(&parts[i >= split], values[i], counts[i]);
  }
  double total = parts[0].count + parts[1].count;
  mixture fit = {.log_likelihood = -INFINITY};
  for (int step = 0; step < 1000; step++) {
    double offset[2], before = fit.log_likelihood;
    for (int k = 0; k < 2; k++) {
      set_component(&fit, k, parts[k], total, min_sd);
      offset[k] = log(fit.weight[k] / fit.sd[k]) - M_LN_SQRT_2PI;
      parts[k] = (moments){0};
    }
    fit.log_likelihood = 0;
    for (int i = 0; i < n; i++) {
      double log_density[2];
      for (int k = 0; k < 2; k++) {
        double z = (values[i] - fit.mean[k]) / fit.sd[k];
        log_density[k] = offset[k] - z * z / 2;
      }
      int near = log_density[1] > log_density[0];
      double odds = exp(log_density[!near] - log_density[near]);
      fit.log_likelihood += counts[i] * (log_density[near] + log1p(odds));
      add(&parts[near], values[i], counts[i] / (1 + odds));
      add(&parts[!near], values[i], counts[i] * odds / (1 + odds));
    }
    if (fit.log_likelihood - before < 1e-7) {
      break;
    }
  }
  return fit;
}

// The best of starts spread evenly over the distinct values.
mixture fit_two_gaussians(const double *values, const int *counts, int n,
                          double min_sd) {
  mixture best = {.log_likelihood = -INFINITY};
  int starts = n - 1 < 7 ? n - 1 : 7;
  for (int s = 0; s < starts; s++) {
    int split =
        starts == 1 ? 1 : 1 + (int)((long long)s * (n - 2) / (starts - 1));
    mixture fit = climb(values, counts, n, min_sd, split);
    best = fit.log_likelihood > best.log_likelihood ? fit : best;
  }
  return best;
}
