// What a management plan does to a population and its weather.
#ifndef TROUTPOP_MANAGEMENT_H
#define TROUTPOP_MANAGEMENT_H

#include "ibm.h"

// Just after the census, whose abundance decides which actions are triggered.
ibm_status stock_and_harvest(population *fish, double *row);

// Just before the next census.
void limit_to_capacity(population *fish, double *row);

double planned_area_share(const management_plan *plan, int year);
double planned_rain(const management_plan *plan, int year, double rain);
flood_event planned_flood(const management_plan *plan, int year,
                          flood_event flood);

#endif
