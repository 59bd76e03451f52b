// A function given by points joined with straight lines.
#ifndef TROUTPOP_CURVE_H
#define TROUTPOP_CURVE_H

#include <stddef.h>

// At least one point, with x increasing.
typedef struct {
  const double *x;
  const double *y;
  ptrdiff_t n;
} polyline;

// The end values hold beyond the ends.
static inline double curve_at(const polyline *curve, double x) {
  ptrdiff_t low = 0;
  ptrdiff_t high = curve->n - 1;
  if (x <= curve->x[low]) {
    return curve->y[low];
  }
  if (x >= curve->x[high] || high == low) {
    return curve->y[high];
  }
  for (ptrdiff_t span = high; span > 1; span -= span / 2) {
    low += curve->x[low + span / 2] <= x ? span / 2 : 0;
  }
  double share = (x - curve->x[low]) / (curve->x[low + 1] - curve->x[low]);
  return curve->y[low] + share * (curve->y[low + 1] - curve->y[low]);
}

#endif
