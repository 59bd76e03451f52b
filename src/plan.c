#include "plan.h"

#include <math.h>

double planned_area_share(const management_plan *plan, int year) {
  return plan->area_share != NULL ? plan->area_share[year] : 1;
}

double planned_rain(const management_plan *plan, int year, double rain) {
  if (plan->rain == NULL) {
    return rain;
  }
  return isnan(plan->rain[year]) ? rain * plan->rain_factor[year]
                                 : plan->rain[year];
}

flood_event planned_flood(const management_plan *plan, int year,
                          flood_event flood) {
  if (plan->mortality == NULL) {
    return flood;
  }
  if (!isnan(plan->mortality[year])) {
    return (flood_event){.mortality = plan->mortality[year]};
  }
  if (flood.mortality > 0) {
    flood.mortality = fmin(flood.mortality * plan->severity[year], 1);
  }
  return flood;
}
