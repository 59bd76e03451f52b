// Territories and carrying capacity (Ayllon et al. 2012, 2.2 and 2.3.2).
#ifndef TROUTPOP_CAPACITY_H
#define TROUTPOP_CAPACITY_H

#include "curve.h"

// In square metres of usable area.
double territory_area(double length_mm);

// The lowest density at which territories fill `usable_area`, when `length`
// gives the length of a fish against density.
double filling_density(const polyline *length, double usable_area);

typedef struct {
  double total;
  int days;
  int below;
  int above;
} season_habitat;

// Adds each day's usable area to its season, numbered from 1. A day outside
// the curve is counted as such, and takes the nearest end if `hold` is set.
void add_season_habitat(const polyline *usable_area, const double *flow,
                        const int *season, ptrdiff_t n, int hold,
                        season_habitat *seasons);

#endif
