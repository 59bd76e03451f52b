// A year's area and weather under a management plan.
#ifndef TROUTPOP_PLAN_H
#define TROUTPOP_PLAN_H

#include "ibm_model.h"

double planned_area_share(const management_plan *plan, int year);
double planned_rain(const management_plan *plan, int year, double rain);
flood_event planned_flood(const management_plan *plan, int year,
                          flood_event flood);

#endif
