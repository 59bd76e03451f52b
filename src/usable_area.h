// Weighted usable area from hydraulic cells (Ayllon et al. 2012, 2.3.2).
#ifndef TROUTPOP_USABLE_AREA_H
#define TROUTPOP_USABLE_AREA_H

#include "curve.h"

enum { MAX_HABITAT_STAGES = 100 };

typedef enum {
  COMBINE_PRODUCT,
  COMBINE_GEOMETRIC,
  COMBINE_MINIMUM
} combine_rule;

// A suitability curve, and the column of the cells that it is read at.
typedef struct {
  polyline curve;
  const double *values;
  int stage;
} stage_preference;

// Stages are numbered from 0, youngest first.
typedef struct {
  const stage_preference *preferences;
  int n_preferences;
  int n_stages;
  combine_rule combine;
} habitat_input;

// Groups (a site at a flow) and sites are numbered from 1, as in R.
typedef struct {
  const double *area;
  const double *depth;
  const int *group;
} habitat_cells;

// Each is a matrix of stages by groups.
typedef struct {
  double *kept;
  double *displaced;
  double *shared;
} area_sums;

// Adds the rows from `first` up to, but without, `end`.
void add_usable_area(const habitat_input *habitat, const habitat_cells *cells,
                     ptrdiff_t first, ptrdiff_t end, area_sums *sums);

typedef struct {
  int site;
  int group;
  double area;
} cell_visit;

// Adds each cell once, at its largest, to the area of its site. `order` sorts
// the rows by site and group; `visits` holds a zeroed entry per cell. Returns
// the row that repeats a cell within a group, or 0.
int add_site_areas(const habitat_cells *cells, const int *cell,
                   const int *order, ptrdiff_t n, const int *site_of_group,
                   cell_visit *visits, double *site_area);

#endif
