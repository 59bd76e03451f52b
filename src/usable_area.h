// Weighted usable area from hydraulic cells (Ayllon et al. 2012, 2.3.2).
#ifndef TROUTPOP_USABLE_AREA_H
#define TROUTPOP_USABLE_AREA_H

#include "curve.h"

enum { MAX_HABITAT_STAGES = 100 };

typedef enum { COMBINE_PRODUCT, COMBINE_GEOMETRIC, COMBINE_MINIMUM } Combine;

// A suitability curve, and the column of the cells that it is read at.
typedef struct {
  Curve curve;
  const double *values;
  int stage;
} Preference;

// Stages are numbered from 0, youngest first.
typedef struct {
  const Preference *preferences;
  int n_preferences;
  int n_stages;
  Combine combine;
} Habitat;

// Groups (a site at a flow) and sites are numbered from 1, as in R.
typedef struct {
  const double *area;
  const double *depth;
  const int *group;
} HabitatCells;

// Each is a matrix of stages by groups.
typedef struct {
  double *kept;
  double *displaced;
  double *shared;
} AreaSums;

// Adds the rows from `first` up to, but without, `end`.
void add_usable_area(const Habitat *habitat, const HabitatCells *cells,
                     ptrdiff_t first, ptrdiff_t end, AreaSums *sums);

typedef struct {
  int site;
  int group;
  double area;
} CellVisit;

// Adds each cell once, at its largest, to the area of its site. `order` sorts
// the rows by site and group; `visits` holds a zeroed entry per cell. Returns
// the row that repeats a cell within a group, or 0.
int add_site_areas(const HabitatCells *cells, const int *cell, const int *order,
                   ptrdiff_t n, const int *site_of_group, CellVisit *visits,
                   double *site_area);

#endif
