// Depths and velocities across a surveyed transect.
#ifndef TROUTPOP_TRANSECTS_H
#define TROUTPOP_TRANSECTS_H

#include <stddef.h>

// A row of flat-bedded cells; roughness is Manning's n.
typedef struct {
  const double *width;
  const double *bed;
  const double *roughness;
  ptrdiff_t n;
} cross_section;

// Flow per square root of the slope, by Manning's equation in each cell.
double transect_conveyance(const cross_section *transect, double level);

// The water level that gives this conveyance.
double transect_level(const cross_section *transect, double conveyance);

// Shares `flow` among the cells in proportion to their conveyance.
void transect_hydraulics(const cross_section *transect, double level,
                         double flow, double *depth, double *velocity);

#endif
