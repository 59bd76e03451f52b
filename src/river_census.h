// The totals of a river, and the summary of each of its reaches.
#ifndef TROUTPOP_RIVER_CENSUS_H
#define TROUTPOP_RIVER_CENSUS_H

#include "river_state.h"

// Joins a year's rows of the reaches in focus.
void total_reaches(const river_state *river, int year, double *total);

// What a summary-only run keeps of each reach. Fry with no older fish count as
// one fish in the lowest and last census.
enum { REACH_LOWEST, REACH_LAST, REACH_MEAN, REACH_OCCUPANCY, N_REACH_INDICES };

// Adds a reach's census to element `at` of each column. It is census number
// `counted`, from 1, of those that count.
void tally_reach(const double *row, int counted, double *const *columns,
                 size_t at);

#endif
