// A large river does not fit the processor's caches, and a reach's fish lie in
// pieces too small for it to foresee. So they are asked for ahead of time.
#ifndef TROUTPOP_RIVER_FETCH_H
#define TROUTPOP_RIVER_FETCH_H

#include "river_state.h"

// Comes before each reach's turn, and changes no result.
void fetch_ahead(const river_state *river, int turn);

#endif
