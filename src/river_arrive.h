// Travellers join the fish of the reach that they have come to.
#ifndef TROUTPOP_RIVER_ARRIVE_H
#define TROUTPOP_RIVER_ARRIVE_H

#include "river_state.h"

ibm_status settle_arrivals(river_state *river, int r);

#endif
