#include "ricker.h"

#include <math.h>

// A stock whose coefficient of variation is below this varies by rounding only.
static const double MIN_STOCK_CV = 1e-10;

ricker_fit ricker_regress(const double *stock, const double *recruits, int n) {
  ricker_fit fit = {0, NAN, NAN, NAN, 0, 0, NAN};
  double lowest = INFINITY;
  double highest = -INFINITY;
  double mean_y = 0;
  double ss_y = 0;
  double cross = 0;
  for (int i = 0; i < n; i++) {
    lowest = fmin(lowest, stock[i]);
    highest = fmax(highest, stock[i]);
    if (!(stock[i] > 0 && recruits[i] > 0)) {
      continue;
    }
    // Welford's updates, which do not cancel when the stock barely varies.
    double y = log(recruits[i]) - log(stock[i]);
    double dx = stock[i] - fit.stock_mean;
    double dy = y - mean_y;
    fit.n += 1;
    fit.stock_mean += dx / fit.n;
    mean_y += dy / fit.n;
    fit.stock_ss += dx * (stock[i] - fit.stock_mean);
    cross += dx * (y - mean_y);
    ss_y += dy * (y - mean_y);
  }
  fit.stock_range = highest - lowest;
  if (fit.n < 3) {
    return fit;
  }
  fit.rss = ss_y;
  if (sqrt(fit.stock_ss / fit.n) > MIN_STOCK_CV * fit.stock_mean) {
    fit.b = -cross / fit.stock_ss;
    fit.log_a = mean_y + fit.b * fit.stock_mean;
    fit.rss = fmax(0, ss_y + fit.b * cross);
  }
  return fit;
}
