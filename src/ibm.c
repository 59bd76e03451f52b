#include "ibm.h"

#include <stdlib.h>

#include "births.h"
#include "management.h"
#include "plan.h"

static void begin_year(population *fish, double *row);
static ibm_status flood_and_spawn(population *fish, double *row);
static int survive_and_grow(population *fish);
static void end_year(population *fish, double *row);

static inline ibm_status live(population *fish, year_phase phase, double *row) {
  switch (phase) {
  case BEGIN_YEAR:
    begin_year(fish, row);
    return IBM_OK;
  case STOCK_AND_HARVEST:
    return stock_and_harvest(fish, row);
  case FLOOD_AND_SPAWN:
    return flood_and_spawn(fish, row);
  case SURVIVE_AND_GROW:
    row[DEATHS] += survive_and_grow(fish);
    return IBM_OK;
  case RECRUIT:
    return add_recruits(fish, row);
  case IMMIGRATE:
    return add_immigrants(fish, row);
  case LIMIT_TO_CAPACITY:
    limit_to_capacity(fish, row);
    return IBM_OK;
  default:
    end_year(fish, row);
    return IBM_OK;
  }
}

ibm_status population_phase(population *fish, year_phase phase, double *row) {
  return live(fish, phase, row);
}

ibm_status population_advance(population *fish, double *row) {
  ibm_status status = IBM_OK;
  for (year_phase phase = 0; phase < N_PHASES && status == IBM_OK; phase++) {
    status = live(fish, phase, row);
  }
  return status;
}

static void begin_year(population *fish, double *row) {
  for (int event = SPAWNERS; event <= YIELD; event++) {
    row[event] = 0;
  }
  const ibm_model *model = fish->model;
  const driver_plan *drivers = &model->drivers;
  if (drivers->n_variables > 0 || model->plan.n_capacities > 0) {
    fish->record_draw = weather_draw(&fish->record_stream, FINE);
  }
  if (drivers->n_variables > 0) {
    driver_values(drivers, fish->year, fish->record_draw, row + DRIVER_AT);
    driver_factors(drivers, row + DRIVER_AT, fish->set, model->max_age,
                   &fish->around.factors);
  }
  if (fish->around.change != NULL) {
    driver_change(drivers, fish->year, fish->record_draw, fish->set,
                  model->max_age, &fish->around.factors, &fish->change);
  }
  double share = planned_area_share(&model->plan, fish->year);
  row[AREA] = share * model->area;
  // A year of low capacity crowds the fish as a smaller stream would.
  fish->area_share =
      share * model->area_multiple * driven(&fish->around, DRIVES_CAPACITY, 0);
}

static flood_event draw_flood(population *fish, double *row) {
  const law *rule = fish->model->laws[DISTURBANCE];
  const part_year *part = &fish->parts[DISTURBANCE];
  const management_plan *plan = &fish->model->plan;
  row[RAIN] =
      planned_rain(plan, fish->year, rule->rain(part, &fish->rain_stream));
  flood_event flood =
      planned_flood(plan, fish->year, rule->flood(part, row[RAIN]));
  row[FLOOD_MORTALITY] = flood.mortality;
  return flood;
}

// Notes what the laws may depend on, and makes room to list the spawners.
static bool look_around(population *fish) {
  surroundings *around = &fish->around;
  int older = 0;
  around->count[0] = fish->cohorts[0].n;
  for (int age = 1; age <= around->max_age; age++) {
    around->count[age] = fish->cohorts[age].n;
    older += around->count[age];
  }
  size_t room = (size_t)older + BATCH_PADDING;
  if (!buffer_reserve(&fish->scratch, 4 * room)) {
    return false;
  }
  double *scratch = fish->scratch.values;
  spawners *mothers = &fish->mothers;
  mothers->n = 0;
  mothers->length = scratch;
  mothers->eggs = scratch + room;
  mothers->trait = scratch + 2 * room;
  mothers->young = scratch + 3 * room;
  around->density = population_density(fish, older);
  around->juvenile_density = population_density(fish, fish->cohorts[0].n);
  around->area = fish->area_share * fish->model->area;
  around->area_share = fish->area_share;
  around->laying = laying_lengths(around);
  around->trait_matters = trait_matters(fish, AFFECTS_SURVIVAL);
  return true;
}

static int thin_all(population *fish, double survival) {
  int deaths = 0;
  for (int age = 0; survival < 1 && age <= fish->model->max_age; age++) {
    deaths += cohort_thin(&fish->cohorts[age], survival, &fish->random);
  }
  return deaths;
}

static void plan_year(population *fish) {
  fish->around.year = fish->year;
  fish->around.flood_survival = 1 - fish->flood.mortality;
  const int planners[] = {SURVIVAL, RECRUITMENT, IMMIGRATION};
  for (int i = 0; i < 3; i++) {
    const law *rule = fish->model->laws[planners[i]];
    if (rule->plan != NULL) {
      rule->plan(&fish->parts[planners[i]], &fish->around);
    }
  }
}

static ibm_status flood_and_spawn(population *fish, double *row) {
  if (!look_around(fish)) {
    return IBM_OUT_OF_MEMORY;
  }
  spawners *mothers = &fish->mothers;
  flood_event flood = fish->flood = draw_flood(fish, row);
  plan_year(fish);
  row[DEATHS] += flood.after_spawning ? 0 : thin_all(fish, 1 - flood.mortality);
  find_spawners(&fish->around, fish->cohorts, mothers, &fish->random);
  lay_eggs(&fish->around, mothers);
  if (!(mothers->total_eggs <
        0x1p52)) { // a double no longer counts single eggs
    return IBM_NOT_FINITE;
  }
  row[SPAWNERS] = mothers->n;
  row[EGGS] = mothers->total_eggs;
  row[DEATHS] += flood.after_spawning ? thin_all(fish, 1 - flood.mortality) : 0;
  return IBM_OK;
}

// Survivors grow and become a year older, and the oldest cohort dies. A flood
// may have taken the place of ordinary deaths. Returns the number of deaths.
static int survive_and_grow(population *fish) {
  const surroundings *around = &fish->around;
  const ibm_model *model = fish->model;
  growing_season season = {.density = around->density,
                           .trait_matters =
                               trait_matters(fish, AFFECTS_GROWTH)};
  int deaths = fish->cohorts[model->max_age].n;
  fish->cohorts[model->max_age].n = 0;
  for (int age = model->max_age - 1; age >= model->first_age; age--) {
    cohort *group = &fish->cohorts[age];
    if (group->n > 0) {
      if (!fish->flood.replaces_survival) {
        deaths += model->laws[SURVIVAL]->survive(&fish->parts[SURVIVAL], group,
                                                 age, around, &fish->random);
      }
      season.pace = driven(around, DRIVES_GROWTH, age);
      for (int first = 0; first < group->n; first += BLOCK) {
        cohort view;
        model->laws[GROWTH]->grow(&fish->parts[GROWTH],
                                  cohort_block(group, first, &view), age,
                                  &season, &fish->random);
      }
    }
    cohort_move(group, &fish->cohorts[age + 1], model->attributes);
  }
  return deaths;
}

static void end_year(population *fish, double *row) {
  int fewest = fish->model->extinct_below;
  if (fewest > 0 && population_size(fish, 1) < fewest) {
    row[DEATHS] += thin_all(fish, 0);
  }
  for (unsigned left = fish->changing_parts; left != 0; left &= left - 1) {
    part_next_year(&fish->parts[__builtin_ctz(left)]);
  }
  fish->year++;
}

static void start_streams(population *fish, stream_owner owner) {
  static const int part_streams[N_PARTS] = {[GROWTH] = GROWTH_STREAM,
                                            [SURVIVAL] = SURVIVAL_STREAM,
                                            [REPRODUCTION] =
                                                REPRODUCTION_STREAM,
                                            [RECRUITMENT] = RECRUITMENT_STREAM,
                                            [DISTURBANCE] = DISTURBANCE_STREAM,
                                            [TRAIT] = TRAIT_STREAM,
                                            [IMMIGRATION] = IMMIGRATION_STREAM};
  draws_seed(&fish->random, owner.seed, owner.replicate,
             stream_number(owner, FISH_STREAM));
  rng_seed(&fish->identity_stream, owner.seed, owner.replicate,
           stream_number(owner, IDENTITY_STREAM));
  weather_seed(&fish->rain_stream, owner, RAIN_STREAM);
  weather_seed(&fish->record_stream, owner, RECORD_STREAM);
  for (int p = 0; p < N_PARTS; p++) {
    weather_seed(&fish->parts[p].stream, owner, part_streams[p]);
    weather_seed(&fish->parts[p].luck_stream, owner, FIRST_LUCK_STREAM + p);
  }
}

ibm_status population_found(population *fish, const ibm_model *model,
                            stream_owner owner) {
  fish->model = model;
  fish->year = 0;
  fish->set = (owner.replicate - 1) / model->replicates_per_set % model->n_sets;
  fish->born = 1e12 * owner.reach; // identities are unique in a river
  fish->area_share = model->area_multiple;
  for (int age = 0; age <= MAX_AGE; age++) {
    fish->cohorts[age].n = 0;
  }
  fish->mothers.by_mother = has_trait(model);
  surroundings *around = &fish->around;
  around->first_age = model->first_age;
  around->max_age = model->max_age;
  around->laws = model->laws;
  around->parts = fish->parts;
  reset_factors(&around->factors, model->max_age);
  bool asked = model->laws[IMMIGRATION]->plan != NULL;
  around->change =
      asked && model->drivers.forced != NULL ? &fish->change : NULL;
  fish->random.batch = around->batch = model->batch;
  start_streams(fish, owner);
  fish->changing_parts = 0;
  for (int p = 0; p < N_PARTS; p++) {
    part_year *part = &fish->parts[p];
    part_start(part, model->laws[p], model->parameters[p], model->tables[p],
               fish->set);
    fish->changing_parts |= part->n_luck + part->n_varying > 0 ? 1U << p : 0;
  }
  return add_founders(fish);
}

void population_free(population *fish) {
  for (int age = 0; age <= MAX_AGE; age++) {
    cohort_free(&fish->cohorts[age]);
  }
  draws_free(&fish->random);
  free(fish->scratch.values);
  fish->scratch = (buffer){0};
}
