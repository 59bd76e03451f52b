// The laws that fit_counts() estimates, for the tables of their parts.
#ifndef TROUTPOP_PART_STAGES_H
#define TROUTPOP_PART_STAGES_H

#include "part.h"

void plan_stage_survival(part_year *part, const surroundings *around);
int survive_stages(const part_year *part, cohort *fish, int age,
                   const surroundings *around, draws *random);
double missed_by_census(const part_year *part, int age, int survivors,
                        rng *stream);

void plan_stage_recruits(part_year *part, const surroundings *around);
double stage_recruits(const part_year *part, const spawners *mothers,
                      const surroundings *around, rng *stream);

void plan_stage_immigrants(part_year *part, const surroundings *around);
double stage_immigrants(const part_year *part, int age,
                        const surroundings *around, rng *stream);

#define STAGE_SURVIVAL_PARAMETERS                                              \
  "survival", "fry_survival", "juvenile_survival", "usual_100m2",              \
      "usual_fry_100m2", "young_compensation", "adult_compensation",           \
      "older_noise", "older_year_sd", "older_memory", "older_year_memory",     \
      "older_start_luck", "level_trend"
#define STAGE_RECRUITMENT_PARAMETERS                                           \
  "egg_survival", "max_recruits_100m2", "fry_noise", "fry_year_sd",            \
      "fry_memory", "fry_year_memory", "fry_start_luck"
#define STAGE_IMMIGRATION_PARAMETERS                                           \
  "immigrants_100m2", "fry_immigrants_100m2", "source_eggs"

#endif
