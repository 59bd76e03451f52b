// Year-to-year variation in the matrix model.
#ifndef TROUTPOP_MATRIX_SIMULATE_H
#define TROUTPOP_MATRIX_SIMULATE_H

#include "rng.h"

// A beta variate on [lower, upper] with this mean and SD; the mean itself when
// the SD is 0. NaN when no such distribution exists.
double draw_scaled_beta(rng *stream, double mean, double sd, double lower,
                        double upper);

#endif
