#include "removal.h"

#include <math.h>

enum { CAPTURE_HALVINGS = 100 };

// Doubles hold every whole number up to here.
static const double largest_abundance = 4e15;

typedef struct {
  int passes;
  double total;   // T
  double removed; // X: fish removed before each pass, summed over passes
  double escapes; // passes that the caught fish evaded
} removal_catch;

static removal_fit no_estimate(removal_status status) {
  return (removal_fit){NAN, NAN, NAN, status};
}

// Zippin's (1956) large-sample standard error.
static removal_fit with_error(double estimate, double p, int passes) {
  double missed = pow(1 - p, passes);
  double caught = -expm1(passes * log1p(-p));
  double information =
      caught * caught - pow(p * passes, 2) * pow(1 - p, passes - 1);
  if (!(information > 0)) {
    return (removal_fit){estimate, NAN, p, REMOVAL_NO_SE};
  }
  double se = sqrt(estimate * caught * missed / information);
  return (removal_fit){estimate, se, p, REMOVAL_OK};
}

// The mean number of passes that a caught fish evades; it rises with q = 1 - p.
static double mean_escapes(double q, int passes) {
  double weight = 1;
  double weights = 0;
  double sum = 0;
  for (int i = 0; i < passes; i++) {
    sum += i * weight;
    weights += weight;
    weight *= q;
  }
  return sum / weights;
}

static removal_fit zippin(const removal_catch *c) {
  double low = 0;
  double high = 1;
  for (int i = 0; i < CAPTURE_HALVINGS; i++) {
    double middle = (low + high) / 2;
    if (mean_escapes(middle, c->passes) < c->escapes / c->total) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return with_error(c->total / (1 - pow(low, c->passes)), 1 - low, c->passes);
}

// Seber's (1982) closed solutions for two and three passes.
static removal_fit seber(const removal_catch *c) {
  double x = c->removed;
  double t = c->total;
  double p = c->passes == 2
                 ? (2 * x - t) / x
                 : (3 * x - t - sqrt(t * t + 6 * x * t - 3 * x * x)) / (2 * x);
  return with_error(t / (1 - pow(1 - p, c->passes)), p, c->passes);
}

// Whether the weighted likelihood is higher at n + 1 fish than at n.
static int likelihood_rises(const removal_catch *c, double n, double alpha,
                            double beta) {
  double log_ratio = log1p(c->total / (n - c->total + 1));
  for (int i = 0; i < c->passes; i++) {
    double exposures = c->passes * n - c->removed + alpha + beta + i;
    log_ratio += log1p(-(c->total + alpha) / exposures);
  }
  return log_ratio > 0;
}

// Carle and Strub (1978), by doubling and halving in place of a fish at a time.
static removal_fit carle_strub(const removal_catch *c, double alpha,
                               double beta) {
  double low = c->total - 1;
  double high = c->total;
  while (likelihood_rises(c, high, alpha, beta)) {
    low = high;
    high *= 2;
    if (high > largest_abundance) {
      return no_estimate(REMOVAL_NO_DEPLETION);
    }
  }
  while (high - low > 1) {
    double middle = floor((low + high) / 2);
    if (likelihood_rises(c, middle, alpha, beta)) {
      low = middle;
    } else {
      high = middle;
    }
  }
  double p = c->total / (c->passes * high - c->removed);
  return with_error(high, p, c->passes);
}

removal_fit estimate_removal(const double *catches, int passes,
                             removal_method method, double alpha, double beta) {
  removal_catch c = {passes, 0, 0, 0};
  for (int i = 0; i < passes; i++) {
    c.removed += c.total;
    c.total += catches[i];
    c.escapes += i * catches[i];
  }
  if (!isfinite(c.total) || passes == 0) {
    return no_estimate(REMOVAL_MISSING_PASS);
  }
  if (passes == 1) {
    return no_estimate(REMOVAL_ONE_PASS);
  }
  if (c.total <= 0) {
    return no_estimate(REMOVAL_NO_CATCH);
  }
  int depleted = c.escapes < c.removed;
  if (method == REMOVAL_CARLE_STRUB) {
    removal_fit result = carle_strub(&c, alpha, beta);
    if (!depleted && !isnan(result.estimate)) {
      result.status = REMOVAL_PRIOR_DRIVEN;
    }
    return result;
  }
  if (method == REMOVAL_SEBER && passes > 3) {
    return no_estimate(REMOVAL_TOO_MANY_PASSES);
  }
  if (!depleted) {
    return no_estimate(REMOVAL_NO_DEPLETION);
  }
  return method == REMOVAL_SEBER ? seber(&c) : zippin(&c);
}
