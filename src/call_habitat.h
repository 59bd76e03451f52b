// Entry points for usable area, transects and carrying capacity. A curve is a
// list of x and y; a result with several columns comes one after another.
#ifndef TROUTPOP_CALL_HABITAT_H
#define TROUTPOP_CALL_HABITAT_H

#include "call_args.h"

// Kept, displaced and shared area, by stage within group.
SEXP habitat_sums(SEXP cells, SEXP preferences, SEXP n_stages, SEXP n_groups,
                  SEXP combine);
// The first row that repeats a cell (or 0), then the area of each site.
SEXP habitat_site_areas(SEXP cells, SEXP cell, SEXP order, SEXP site_of_group);

SEXP habitat_conveyance(SEXP transect, SEXP level);
SEXP habitat_levels(SEXP transect, SEXP conveyance);
// Depth and velocity, by cell within flow.
SEXP habitat_hydraulics(SEXP transect, SEXP level, SEXP flow);

SEXP habitat_territories(SEXP length_mm);
SEXP habitat_filling_density(SEXP length, SEXP usable_area);
// Mean usable area, and days below and above the curve, by season.
SEXP habitat_seasons(SEXP usable_area, SEXP flow, SEXP season, SEXP n_seasons,
                     SEXP hold);

#define HABITAT_ROUTINES                                                       \
  CALL_ROUTINE(habitat_sums, 5), CALL_ROUTINE(habitat_site_areas, 4),          \
      CALL_ROUTINE(habitat_conveyance, 2), CALL_ROUTINE(habitat_levels, 2),    \
      CALL_ROUTINE(habitat_hydraulics, 3),                                     \
      CALL_ROUTINE(habitat_territories, 1),                                    \
      CALL_ROUTINE(habitat_filling_density, 2),                                \
      CALL_ROUTINE(habitat_seasons, 5)

#endif
