// Crowding and luck, as both the fit to counts and the engine's laws of stages
// have them. R/part-stages.R has the same numbers for the forecasts.
#ifndef TROUTPOP_STAGE_LUCK_H
#define TROUTPOP_STAGE_LUCK_H

// A bad year lowers log survival by a normal amount with this mean and SD.
static const double bad_year_loss = 1.3, bad_year_sd = 0.8;

// As `largest_boom` and `largest_rise` in R.
static const double largest_boom = 30, largest_rise = 3;

// What crowding multiplies survival by, at this share of the usual numbers and
// this strength of compensation.
static inline double relief(double share, double strength) {
  return 1 / (1 + strength * (share - 1));
}

// The share of lingering luck that is left a year later.
static const double luck_left = 0.7;

// The share of a stage's own noise that can linger. It is near 1 in an ordinary
// year and near 0 in a freak one, which says little about the years to come.
// It is the weight that Student's t gives to such a noise.
static inline double ordinariness(double noise, double scale) {
  double usual = 5 * scale * scale;
  return usual > 0 ? usual / (usual + noise * noise) : 0;
}

#endif
