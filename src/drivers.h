// Yearly drivers: variables such as summer heat, taken from a record, that
// scale the year's rates. All arrays belong to the caller.
#ifndef TROUTPOP_DRIVERS_H
#define TROUTPOP_DRIVERS_H

#include "curve.h"
#include "fish.h"

enum { MAX_DRIVERS = 20, MAX_EFFECTS = 50 };

// In the order of `driven_rates` in R/model-drivers.R.
typedef enum {
  DRIVES_SURVIVAL,
  DRIVES_RECRUITMENT,
  DRIVES_GROWTH,
  DRIVES_CAPACITY,
  N_DRIVEN_RATES
} driven_rate;

// The factor is exp(coefficient * (value - centre)), or else the response at
// the value to the power of the coefficient.
typedef struct {
  int variable, rate, youngest, oldest;
  const double *coefficient; // by parameter set
  double centre;
  polyline response; // no points if there is none
} driver_effect;

typedef struct {
  int n_variables, n_rows, n_effects;
  bool in_order;        // or else a recorded year is drawn for each year
  const double *record; // by row within variable
  // By variable within year, or all NULL. A forced value is NaN where the
  // record decides.
  const double *multiply, *add, *forced;
  driver_effect effects[MAX_EFFECTS];
} driver_plan;

// This year's multipliers, by age. Recruitment and capacity use age 0.
typedef struct {
  double by_age[N_DRIVEN_RATES][MAX_AGE + 1];
} rate_factors;

void reset_factors(rate_factors *factors, int max_age);

// Writes the value of each variable in a year. `draw` is uniform from 0 to 1.
void driver_values(const driver_plan *plan, int year, double draw,
                   double *values);

void driver_factors(const driver_plan *plan, const double *values, int set,
                    int max_age, rate_factors *factors);

// The year's `factors` over those that its recorded values would have given.
void driver_change(const driver_plan *plan, int year, double draw, int set,
                   int max_age, const rate_factors *factors,
                   rate_factors *change);

#endif
