#include "transects.h"

#include <math.h>

enum { LEVEL_HALVINGS = 64 };

double transect_conveyance(const cross_section *transect, double level) {
  double sum = 0;
  for (ptrdiff_t i = 0; i < transect->n; i++) {
    double depth = fmax(level - transect->bed[i], 0);
    sum += transect->width[i] * pow(depth, 5.0 / 3) / transect->roughness[i];
  }
  return sum;
}

double transect_level(const cross_section *transect, double conveyance) {
  ptrdiff_t deepest = 0;
  for (ptrdiff_t i = 1; i < transect->n; i++) {
    if (transect->bed[i] < transect->bed[deepest]) {
      deepest = i;
    }
  }
  // The level at which the deepest cell alone would carry the flow is a bound.
  double low = transect->bed[deepest];
  double alone =
      conveyance * transect->roughness[deepest] / transect->width[deepest];
  double high = low + pow(alone, 3.0 / 5);
  for (int i = 0; i < LEVEL_HALVINGS; i++) {
    double middle = (low + high) / 2;
    if (transect_conveyance(transect, middle) < conveyance) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return high;
}

void transect_hydraulics(const cross_section *transect, double level,
                         double flow, double *depth, double *velocity) {
  double conveyance = transect_conveyance(transect, level);
  double root_slope = conveyance > 0 ? flow / conveyance : 0;
  for (ptrdiff_t i = 0; i < transect->n; i++) {
    depth[i] = fmax(level - transect->bed[i], 0);
    velocity[i] = root_slope * pow(depth[i], 2.0 / 3) / transect->roughness[i];
  }
}
