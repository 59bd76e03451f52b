#include "call_habitat.h"

#include <R_ext/Utils.h>
#include <float.h>
#include <limits.h>

#include "capacity.h"
#include "transects.h"
#include "usable_area.h"

enum { ROWS_PER_BATCH = 65536 };

static SEXP zeros(R_xlen_t n) {
  SEXP out = Rf_allocVector(REALSXP, n);
  double *values = REAL(out);
  for (R_xlen_t i = 0; i < n; i++) {
    values[i] = 0;
  }
  return out;
}

static const int *check_indices(SEXP x, const char *name, R_xlen_t n,
                                R_xlen_t max) {
  const int *index = check_integers(x, name, n);
  for (R_xlen_t i = 0; i < n; i++) {
    if (index[i] < 1 || index[i] > max) {
      Rf_error("`%s` must be from 1 to %.0f.", name, (double)max);
    }
  }
  return index;
}

static R_xlen_t filled_length(SEXP list, const char *name) {
  R_xlen_t n = Rf_xlength(list_element(list, name));
  if (n == 0) {
    Rf_error("`%s` is empty.", name);
  }
  return n;
}

static polyline as_curve(SEXP list) {
  R_xlen_t n = filled_length(list, "x");
  return (polyline){doubles_in(list, "x", n), doubles_in(list, "y", n), n};
}

static cross_section as_transect(SEXP list) {
  R_xlen_t n = filled_length(list, "width");
  return (cross_section){doubles_in(list, "width", n),
                         doubles_in(list, "bed", n),
                         doubles_in(list, "roughness", n), n};
}

static habitat_cells as_cells(SEXP list, R_xlen_t n, R_xlen_t n_groups) {
  return (habitat_cells){
      doubles_in(list, "area", n), doubles_in(list, "depth", n),
      check_indices(list_element(list, "group"), "group", n, n_groups)};
}

SEXP habitat_sums(SEXP cells, SEXP preferences, SEXP n_stages, SEXP n_groups,
                  SEXP combine) {
  int stages = check_integer(n_stages, "n_stages", 1, MAX_HABITAT_STAGES);
  int groups = check_integer(n_groups, "n_groups", 1, INT_MAX);
  int rule = check_integer(combine, "combine", 0, COMBINE_MINIMUM);
  R_xlen_t n = filled_length(cells, "area");
  habitat_cells rows = as_cells(cells, n, groups);
  if (TYPEOF(preferences) != VECSXP) {
    Rf_error("`preferences` must be a list.");
  }
  int n_curves = Rf_length(preferences);
  stage_preference *curves =
      (stage_preference *)R_alloc(n_curves, sizeof(stage_preference));
  for (int i = 0; i < n_curves; i++) {
    SEXP one = VECTOR_ELT(preferences, i);
    int stage = check_integer(list_element(one, "stage"), "stage", 1, stages);
    curves[i] = (stage_preference){as_curve(one), doubles_in(one, "values", n),
                                   stage - 1};
  }
  habitat_input habitat = {curves, n_curves, stages, (combine_rule)rule};

  R_xlen_t size = (R_xlen_t)stages * groups;
  SEXP out = PROTECT(zeros(3 * size));
  area_sums sums = {REAL(out), REAL(out) + size, REAL(out) + 2 * size};
  for (R_xlen_t first = 0; first < n; first += ROWS_PER_BATCH) {
    R_xlen_t end = n - first > ROWS_PER_BATCH ? first + ROWS_PER_BATCH : n;
    add_usable_area(&habitat, &rows, first, end, &sums);
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}

static int largest_index(SEXP x, const char *name, R_xlen_t n) {
  const int *index = check_indices(x, name, n, INT_MAX);
  int largest = 0;
  for (R_xlen_t i = 0; i < n; i++) {
    largest = index[i] > largest ? index[i] : largest;
  }
  return largest;
}

SEXP habitat_site_areas(SEXP cells, SEXP cell, SEXP order, SEXP site_of_group) {
  R_xlen_t n = filled_length(cells, "area");
  R_xlen_t groups = Rf_xlength(site_of_group);
  habitat_cells rows = as_cells(cells, n, groups);
  const int *sorted = check_indices(order, "order", n, n);
  int n_cells = largest_index(cell, "cell", n);
  R_xlen_t n_sites = largest_index(site_of_group, "site_of_group", groups);
  cell_visit *visits = (cell_visit *)S_alloc(n_cells, sizeof(cell_visit));

  SEXP out = PROTECT(zeros(1 + n_sites));
  double *values = REAL(out);
  values[0] = add_site_areas(&rows, INTEGER(cell), sorted, n,
                             INTEGER(site_of_group), visits, values + 1);
  UNPROTECT(1);
  return out;
}

SEXP habitat_conveyance(SEXP transect, SEXP level) {
  cross_section section = as_transect(transect);
  double height = check_double(level, "level", -DBL_MAX, DBL_MAX);
  return Rf_ScalarReal(transect_conveyance(&section, height));
}

SEXP habitat_levels(SEXP transect, SEXP conveyance) {
  cross_section section = as_transect(transect);
  const double *wanted = check_doubles(conveyance, "conveyance", ANY_LENGTH);
  SEXP out = PROTECT(zeros(XLENGTH(conveyance)));
  for (R_xlen_t i = 0; i < XLENGTH(out); i++) {
    REAL(out)[i] = transect_level(&section, wanted[i]);
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}

SEXP habitat_hydraulics(SEXP transect, SEXP level, SEXP flow) {
  cross_section section = as_transect(transect);
  const double *levels = check_doubles(level, "level", ANY_LENGTH);
  R_xlen_t n = XLENGTH(level);
  const double *flows = check_doubles(flow, "flow", n);
  SEXP out = PROTECT(zeros(2 * n * section.n));
  for (R_xlen_t i = 0; i < n; i++) {
    double *depth = REAL(out) + i * section.n;
    transect_hydraulics(&section, levels[i], flows[i], depth,
                        depth + n * section.n);
  }
  UNPROTECT(1);
  return out;
}

SEXP habitat_territories(SEXP length_mm) {
  const double *lengths = check_doubles(length_mm, "length_mm", ANY_LENGTH);
  SEXP out = PROTECT(zeros(XLENGTH(length_mm)));
  for (R_xlen_t i = 0; i < XLENGTH(out); i++) {
    REAL(out)[i] = ISNAN(lengths[i]) ? NA_REAL : territory_area(lengths[i]);
  }
  UNPROTECT(1);
  return out;
}

SEXP habitat_filling_density(SEXP length, SEXP usable_area) {
  polyline curve = as_curve(length);
  const double *area = check_doubles(usable_area, "usable_area", ANY_LENGTH);
  SEXP out = PROTECT(zeros(XLENGTH(usable_area)));
  for (R_xlen_t i = 0; i < XLENGTH(out); i++) {
    REAL(out)[i] = ISNAN(area[i]) ? NA_REAL : filling_density(&curve, area[i]);
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}

SEXP habitat_seasons(SEXP usable_area, SEXP flow, SEXP season, SEXP n_seasons,
                     SEXP hold) {
  polyline curve = as_curve(usable_area);
  const double *flows = check_doubles(flow, "flow", ANY_LENGTH);
  R_xlen_t n = check_integer(n_seasons, "n_seasons", 1, INT_MAX);
  const int *index = check_indices(season, "season", XLENGTH(flow), n);
  season_habitat *sums = (season_habitat *)S_alloc(n, sizeof(season_habitat));
  add_season_habitat(&curve, flows, index, XLENGTH(flow),
                     check_integer(hold, "hold", 0, 1), sums);

  SEXP out = PROTECT(zeros(3 * n));
  for (R_xlen_t i = 0; i < n; i++) {
    REAL(out)[i] = sums[i].days > 0 ? sums[i].total / sums[i].days : NA_REAL;
    REAL(out)[i + n] = sums[i].below;
    REAL(out)[i + 2 * n] = sums[i].above;
  }
  UNPROTECT(1);
  return out;
}
