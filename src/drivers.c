#include "drivers.h"

#include <math.h>

// No year multiplies a rate by more than this, which keeps every rate finite.
static const double largest_factor = 1e6;

void reset_factors(rate_factors *factors, int max_age) {
  for (int rate = 0; rate < N_DRIVEN_RATES; rate++) {
    for (int age = 0; age <= max_age; age++) {
      factors->by_age[rate][age] = 1;
    }
  }
}

static void recorded_values(const driver_plan *plan, int year, double draw,
                            double *values) {
  // One row for all the variables, so that hot and dry years stay together.
  int row = plan->in_order ? year % plan->n_rows : (int)(draw * plan->n_rows);
  for (int v = 0; v < plan->n_variables; v++) {
    values[v] = plan->record[(size_t)v * plan->n_rows + row];
  }
}

void driver_values(const driver_plan *plan, int year, double draw,
                   double *values) {
  recorded_values(plan, year, draw, values);
  for (int v = 0; plan->forced != NULL && v < plan->n_variables; v++) {
    size_t at = (size_t)year * plan->n_variables + v;
    values[v] = isnan(plan->forced[at])
                    ? values[v] * plan->multiply[at] + plan->add[at]
                    : plan->forced[at];
  }
}

void driver_factors(const driver_plan *plan, const double *values, int set,
                    int max_age, rate_factors *factors) {
  reset_factors(factors, max_age);
  for (int e = 0; e < plan->n_effects; e++) {
    const driver_effect *effect = &plan->effects[e];
    double now = values[effect->variable], strength = effect->coefficient[set];
    double factor = effect->response.n > 0
                        ? pow(curve_at(&effect->response, now), strength)
                        : exp(strength * (now - effect->centre));
    factor = fmin(factor, largest_factor);
    double *by_age = factors->by_age[effect->rate];
    for (int age = effect->youngest; age <= effect->oldest; age++) {
      by_age[age] = fmin(by_age[age] * factor, largest_factor);
    }
  }
  // Densities divide by the capacity.
  double *capacity = factors->by_age[DRIVES_CAPACITY];
  *capacity = fmax(*capacity, 1 / largest_factor);
}

void driver_change(const driver_plan *plan, int year, double draw, int set,
                   int max_age, const rate_factors *factors,
                   rate_factors *change) {
  double recorded[MAX_DRIVERS];
  recorded_values(plan, year, draw, recorded);
  driver_factors(plan, recorded, set, max_age, change);
  for (int rate = 0; rate < N_DRIVEN_RATES; rate++) {
    for (int age = 0; age <= max_age; age++) {
      double *own = &change->by_age[rate][age];
      *own = *own > 0 ? factors->by_age[rate][age] / *own : 1;
    }
  }
}
