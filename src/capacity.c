#include "capacity.h"

#include <math.h>

enum { SEGMENT_STEPS = 64, DENSITY_HALVINGS = 60 };

double territory_area(double length_mm) {
  double older = length_mm > 90;
  double exponent = 2.64 - 0.96 * older;
  return pow(10, exponent * log10(length_mm / 10) - (2.72 - 0.90 * older));
}

static double area_held(const polyline *length, double density) {
  return density * territory_area(curve_at(length, density));
}

static double bisect_density(const polyline *length, double usable_area,
                             double low, double high) {
  for (int i = 0; i < DENSITY_HALVINGS; i++) {
    double middle = (low + high) / 2;
    if (area_held(length, middle) < usable_area) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return high;
}

// Where fish shrink fast the area held can fall as density rises, so there may
// be several solutions: walk up to the first.
double filling_density(const polyline *length, double usable_area) {
  double low = 0;
  for (ptrdiff_t i = 0; i < length->n; i++) {
    double start = low;
    for (int step = 1; step <= SEGMENT_STEPS; step++) {
      double high = start + (length->x[i] - start) * step / SEGMENT_STEPS;
      if (area_held(length, high) >= usable_area) {
        return bisect_density(length, usable_area, low, high);
      }
      low = high;
    }
  }
  return usable_area / territory_area(length->y[length->n - 1]);
}

void add_season_habitat(const polyline *usable_area, const double *flow,
                        const int *season, ptrdiff_t n, int hold,
                        season_habitat *seasons) {
  for (ptrdiff_t day = 0; day < n; day++) {
    season_habitat *sum = &seasons[season[day] - 1];
    int below = flow[day] < usable_area->x[0];
    int above = flow[day] > usable_area->x[usable_area->n - 1];
    sum->below += below;
    sum->above += above;
    if (hold || !(below || above)) {
      sum->total += curve_at(usable_area, flow[day]);
      sum->days++;
    }
  }
}
