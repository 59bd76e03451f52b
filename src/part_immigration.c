// Immigration laws: how many fish of each age swim into an open reach.
#include "part_stages.h"

enum { MEAN_IMMIGRANTS, YOUNGEST, OLDEST, IMMIGRATION_SD };

static double constant_immigrants(const part_year *part, int age,
                                  const surroundings *around, rng *stream) {
  (void)around;
  double youngest = value(part, YOUNGEST), oldest = value(part, OLDEST);
  if (age < youngest || age > oldest) {
    return 0;
  }
  double mean = value(part, MEAN_IMMIGRANTS) / (oldest - youngest + 1) *
                lognormal_luck(part, 0, value(part, IMMIGRATION_SD));
  return rng_poisson(stream, mean);
}

const law immigration_laws[] = {
    {"none", {0}, .immigrants = 0},
    {"constant",
     {"immigrants", "immigrant_min_age", "immigrant_max_age", "immigration_sd"},
     .n_luck = 1,
     .immigrants = constant_immigrants},
    {"stages",
     {STAGE_IMMIGRATION_PARAMETERS},
     .plan = plan_stage_immigrants,
     .immigrants = stage_immigrants},
    {0}};
