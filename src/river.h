// A river through its years.
#ifndef TROUTPOP_RIVER_H
#define TROUTPOP_RIVER_H

#include "river_state.h"

// `river` is zeroed, or left from an earlier replicate of the same model.
ibm_status river_found(river_state *river, const river_model *model, int seed,
                       int replicate);

// Reaches meet only when fish move. So that its fish are fetched from memory
// only once a year, each reach in turn finishes one year, is counted, and lives
// the next until its fish have swum off.
//
// Both of these add their events to the reach's `row`.
ibm_status reach_finish_year(river_state *river, int r);
ibm_status reach_begin_year(river_state *river, int r);

// Comes before any reach begins the year.
ibm_status river_begin_year(river_state *river);

// Comes once every reach has begun the year. It carries fish between reaches,
// and counts the year as lived.
ibm_status river_end_turns(river_state *river);

void river_free(river_state *river);

#endif
