// Disturbance laws: each draws the year's weather and returns the probability
// that a fish dies of it.
#include <math.h>

#include "part.h"

enum { RAIN_MEANLOG, RAIN_SDLOG, FLOOD_ONSET, FLOOD_PEAK, MAX_MORTALITY };

static double no_flood(const part_year *part, double *rain, rng *weather) {
  (void)part, (void)rain, (void)weather;
  return 0;
}

static double ramp_flood(const part_year *part, double *rain, rng *weather) {
  *rain = exp(value(part, RAIN_MEANLOG) +
              value(part, RAIN_SDLOG) * rng_normal(weather));
  double onset = value(part, FLOOD_ONSET);
  double severity = (*rain - onset) / (value(part, FLOOD_PEAK) - onset);
  return value(part, MAX_MORTALITY) * fmin(fmax(severity, 0), 1);
}

const law disturbance_laws[] = {
    {"none", {0}, .flood = no_flood},
    {"floods",
     {"rain_meanlog", "rain_sdlog", "flood_onset_mm", "flood_peak_mm",
      "max_flood_mortality"},
     .flood = ramp_flood},
    {0}};
