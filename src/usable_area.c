#include "usable_area.h"

#include <math.h>

static void composite_suitability(const habitat_input *habitat, ptrdiff_t row,
                                  const int *n_curves, double *composite) {
  for (int stage = 0; stage < habitat->n_stages; stage++) {
    composite[stage] = 1;
  }
  for (int i = 0; i < habitat->n_preferences; i++) {
    const stage_preference *preference = &habitat->preferences[i];
    double value = curve_at(&preference->curve, preference->values[row]);
    double *so_far = &composite[preference->stage];
    *so_far = habitat->combine == COMBINE_MINIMUM ? fmin(*so_far, value)
                                                  : *so_far * value;
  }
  if (habitat->combine == COMBINE_GEOMETRIC) {
    for (int stage = 0; stage < habitat->n_stages; stage++) {
      composite[stage] = pow(composite[stage], 1.0 / n_curves[stage]);
    }
  }
}

void add_usable_area(const habitat_input *habitat, const habitat_cells *cells,
                     ptrdiff_t first, ptrdiff_t end, area_sums *sums) {
  int n_curves[MAX_HABITAT_STAGES] = {0};
  double composite[MAX_HABITAT_STAGES] = {0};
  for (int i = 0; i < habitat->n_preferences; i++) {
    n_curves[habitat->preferences[i].stage]++;
  }
  for (ptrdiff_t row = first; row < end; row++) {
    if (cells->depth[row] <= 0) {
      continue;
    }
    composite_suitability(habitat, row, n_curves, composite);
    int users = 0;
    for (int stage = 0; stage < habitat->n_stages; stage++) {
      users += composite[stage] > 0;
    }
    ptrdiff_t column = (ptrdiff_t)(cells->group[row] - 1) * habitat->n_stages;
    double best_older = 0;
    for (int stage = habitat->n_stages - 1; stage >= 0; stage--) {
      double usable = composite[stage] * cells->area[row];
      if (best_older > composite[stage]) {
        sums->displaced[column + stage] += usable;
      } else {
        sums->kept[column + stage] += usable;
        best_older = composite[stage];
      }
      if (users > 1) {
        sums->shared[column + stage] += usable;
      }
    }
  }
}

int add_site_areas(const habitat_cells *cells, const int *cell,
                   const int *order, ptrdiff_t n, const int *site_of_group,
                   cell_visit *visits, double *site_area) {
  for (ptrdiff_t i = 0; i < n; i++) {
    int row = order[i] - 1;
    int group = cells->group[row];
    int site = site_of_group[group - 1];
    cell_visit *last = &visits[cell[row] - 1];
    if (last->group == group) {
      return row + 1;
    }
    double counted = last->site == site ? last->area : 0;
    double largest = fmax(counted, cells->area[row]);
    site_area[site - 1] += largest - counted;
    *last = (cell_visit){site, group, largest};
  }
  return 0;
}
