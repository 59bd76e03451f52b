// The population that the immigrants of a fitted site come from. The fit takes
// it to be steady, and so it is until the climate changes. It then gains or
// loses as a large closed stream with the site's laws would.
#ifndef TROUTPOP_STAGE_SOURCE_H
#define TROUTPOP_STAGE_SOURCE_H

#include "drivers.h"

typedef struct {
  int last_stage, max_age; // the age at which that stage begins, and ends
  double egg_compensation, young_compensation, adult_compensation;
  double usual[MAX_AGE + 1], eggs[MAX_AGE + 1]; // fish by age, and eggs of each
} source_law;

// Takes `share`, its fish by age as shares of the usual ones, on by one year.
// `change` is what the changed climate multiplies each rate by. `supply` gets
// the fish that enter each age before that change has acted, as such shares.
void advance_source(const source_law *law, const rate_factors *change,
                    double *share, double *supply);

#endif
