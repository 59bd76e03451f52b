// Fish that people carry from one reach to another.
#ifndef TROUTPOP_RIVER_CARRY_H
#define TROUTPOP_RIVER_CARRY_H

#include "river_state.h"

// Takes them from their reach, and adds them to the other's arrivals. Both must
// have begun the year. Returns false when memory runs out.
bool carry_off(river_state *river, const transfer_action *action);

#endif
