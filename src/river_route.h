// Where fish end up once they have come to an end of their reach.
// movement_matrix() in R gives the chances of the same walk.
#ifndef TROUTPOP_RIVER_ROUTE_H
#define TROUTPOP_RIVER_ROUTE_H

#include "river_state.h"

// Works out the turnings and exits from the links as they stand. Returns false
// when memory runs out.
bool map_turnings(river_state *river);

// The way of a fish that gets out of its reach.
typedef struct {
  const reach_end *leaves_by;
  int length_class, reach;
} journey;

// Finds the `reach` in which each of at most BLOCK fish will settle.
void follow_routes(river_state *river, journey *journeys, int n);

#endif
