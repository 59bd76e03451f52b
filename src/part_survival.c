// Survival laws: each removes a year's dead and returns their number.
#include "part.h"

enum { ANNUAL_SURVIVAL };

static int survive_constant(const part_year *part, cohort *fish, int age,
                            rng *stream) {
  (void)age;
  return cohort_thin(fish, value(part, ANNUAL_SURVIVAL), stream);
}

const law survival_laws[] = {
    {"constant", {"survival"}, .survive = survive_constant}, {0}};
