// Fish that swim out of their reach.
#ifndef TROUTPOP_RIVER_SWIM_H
#define TROUTPOP_RIVER_SWIM_H

#include "river_state.h"

// Takes them from reach `r`, and adds each to the arrivals of the reach where
// it will settle. Returns false when memory runs out.
bool swim_off(river_state *river, int r);

#endif
