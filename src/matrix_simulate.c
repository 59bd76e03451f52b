#include "matrix_simulate.h"

#include <math.h>

// Log of a gamma variate (Marsaglia and Tsang 2000, ACM Transactions on
// Mathematical Software). The variate itself underflows at small shapes.
static double draw_log_gamma(rng *stream, double shape) {
  double boost = 0;
  if (shape < 1) {
    boost = log(rng_uniform(stream)) / shape;
    shape += 1;
  }
  double d = shape - 1.0 / 3;
  double c = 1 / sqrt(9 * d);
  for (;;) {
    double z = rng_normal(stream);
    double step = c * z;
    if (step <= -1) {
      continue;
    }
    double log_v = 3 * log1p(step);
    if (log(rng_uniform(stream)) < z * z / 2 + d * (log_v - expm1(log_v))) {
      return log(d) + log_v + boost;
    }
  }
}

double draw_scaled_beta(rng *stream, double mean, double sd, double lower,
                        double upper) {
  double size = (mean - lower) / sd * ((upper - mean) / sd) - 1;
  if (sd == 0 || size == INFINITY) {
    return mean;
  }
  double share = (mean - lower) / (upper - lower);
  if (!(size > 0 && share > 0 && share < 1)) {
    return NAN;
  }
  double first = draw_log_gamma(stream, share * size);
  double second = draw_log_gamma(stream, (1 - share) * size);
  return lower + (upper - lower) / (1 + exp(second - first));
}
