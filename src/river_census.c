#include "river_census.h"

#include <math.h>

static void total_traits(const river_state *river, int year, double *total);

// Amounts add up over reaches, and rain and flood mortality are averaged.
void total_reaches(const river_state *river, int year, double *total) {
  const river_model *model = river->model;
  const ibm_model *any = &model->reaches[0].model;
  double counted = 0, with_rain = 0;
  for (int column = 0; column < N_COLUMNS; column++) {
    total[column] = 0;
  }
  for (int r = 0; r < model->n_reaches; r++) {
    const double *row = reach_row(river, year, r);
    if (!model->reaches[r].in_focus) {
      continue;
    }
    for (int column = 0; column <= FLOOD_MORTALITY; column++) {
      total[column] += row[column];
    }
    total[AREA] += row[AREA];
    total[RAIN] += isnan(row[RAIN]) ? 0 : row[RAIN];
    with_rain += !isnan(row[RAIN]);
    counted++;
    for (int age = any->first_age; age <= any->max_age; age++) {
      double n = row[ABUNDANCE_AT + age];
      total[ABUNDANCE_AT + age] += n;
      total[LENGTH_AT + age] += n > 0 ? n * row[LENGTH_AT + age] : 0;
    }
  }
  total[FLOOD_MORTALITY] /= counted;
  total[RAIN] = with_rain > 0 ? total[RAIN] / with_rain : NAN;
  for (int age = any->first_age; age <= any->max_age; age++) {
    double n = total[ABUNDANCE_AT + age];
    total[LENGTH_AT + age] = n > 0 ? total[LENGTH_AT + age] / n : NAN;
  }
  if (has_trait(any)) {
    total_traits(river, year, total);
  }
}

// The variance is that within reaches plus that between their means.
static void total_traits(const river_state *river, int year, double *total) {
  double n = 0, mean = 0, squares = 0, min = NAN, max = NAN;
  for (int r = 0; r < river->model->n_reaches; r++) {
    const double *row = reach_row(river, year, r);
    double own = row[ABUNDANCE];
    if (river->model->reaches[r].in_focus && own > 0) {
      double gap = row[TRAIT_MEAN] - mean;
      squares += gap * gap * n * own / (n + own) +
                 (own > 1 ? (own - 1) * row[TRAIT_SD] * row[TRAIT_SD] : 0);
      n += own;
      mean += gap * own / n;
      min = fmin(min, row[TRAIT_MIN]);
      max = fmax(max, row[TRAIT_MAX]);
    }
  }
  total[TRAIT_MEAN] = n > 0 ? mean : NAN;
  total[TRAIT_SD] = n > 1 ? sqrt(squares / (n - 1)) : NAN;
  total[TRAIT_MIN] = min;
  total[TRAIT_MAX] = max;
}

void tally_reach(const double *row, int counted, double *const *columns,
                 size_t at) {
  double fish = row[ABUNDANCE] > 0 ? row[ABUNDANCE] : row[REACHES_OCCUPIED];
  if (counted == 1) {
    columns[REACH_LOWEST][at] = fish;
    columns[REACH_MEAN][at] = columns[REACH_OCCUPANCY][at] = 0;
  }
  if (fish < columns[REACH_LOWEST][at]) {
    columns[REACH_LOWEST][at] = fish;
  }
  columns[REACH_LAST][at] = fish;
  columns[REACH_MEAN][at] +=
      (row[ABUNDANCE] - columns[REACH_MEAN][at]) / counted;
  columns[REACH_OCCUPANCY][at] +=
      (row[REACHES_OCCUPIED] - columns[REACH_OCCUPANCY][at]) / counted;
}
