// The linearised Ricker regression, log(recruits / stock) = log_a - b stock.
#ifndef TROUTPOP_RICKER_H
#define TROUTPOP_RICKER_H

typedef struct {
  double n; // pairs used: those with stock and recruits above 0
  double log_a, b, rss;
  double stock_mean, stock_ss; // mean and centred sum of squares
  double stock_range;          // over all pairs, used or not
} ricker_fit;

// `log_a` and `b` are NaN when the stock does not vary, and `rss` too with
// fewer than three usable pairs.
ricker_fit ricker_regress(const double *stock, const double *recruits, int n);

#endif
