#include "ibm.h"

#include <stdlib.h>

#include "management.h"
#include "plan.h"

enum {
  RAIN_STREAM = 1,
  FIRST_PART_STREAM,
  FLOW_STREAM = FIRST_PART_STREAM + N_PARTS,
  FIRST_FISH_STREAM
};

static flood_event draw_flood(population *fish, double *row);
static bool prepare(population *fish, spawners *mothers, surroundings *around);
static int thin_all(population *fish, double survival);
static int survive_and_age(population *fish, const surroundings *around,
                           bool spared);

// One year: stocking and harvest; spawning, with the flood before or after it;
// survival and growth; recruitment; the limit of the habitat; extinction.
ibm_status population_advance(population *fish, double *row) {
  const ibm_model *model = fish->model;
  for (int event = SPAWNERS; event <= YIELD; event++) {
    row[event] = 0;
  }
  fish->area_share = planned_area_share(&model->plan, fish->year);
  row[AREA] = fish->area_share * model->area;
  ibm_status status = stock_and_harvest(fish, row);
  if (status != IBM_OK) {
    return status;
  }
  spawners mothers;
  surroundings around;
  if (!prepare(fish, &mothers, &around)) {
    return IBM_OUT_OF_MEMORY;
  }

  flood_event flood = draw_flood(fish, row);
  row[DEATHS] += flood.after_spawning ? 0 : thin_all(fish, 1 - flood.mortality);
  for (int age = 1; age <= model->max_age; age++) {
    find_spawners(around.reproduction, around.reproduction_part,
                  &fish->cohorts[age], age, &mothers, &fish->random);
  }
  lay_eggs(around.reproduction, around.reproduction_part, &mothers);
  if (!(mothers.total_eggs < 0x1p52)) { // a double no longer counts single eggs
    return IBM_NOT_FINITE;
  }
  row[SPAWNERS] = mothers.n;
  row[EGGS] = mothers.total_eggs;
  row[DEATHS] += flood.after_spawning ? thin_all(fish, 1 - flood.mortality) : 0;

  row[DEATHS] += survive_and_age(fish, &around, flood.replaces_survival);
  status = add_recruits(fish, &mothers, &around, row);
  if (status != IBM_OK) {
    return status;
  }
  limit_to_capacity(fish, row);
  if (model->extinct_below > 0 &&
      population_size(fish, 1) < model->extinct_below) {
    row[DEATHS] += thin_all(fish, 0);
  }
  for (int p = 0; p < N_PARTS; p++) {
    part_next_year(&fish->parts[p]);
  }
  fish->year++;
  return IBM_OK;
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

// Lays the year's working arrays out in the scratch memory.
static bool prepare(population *fish, spawners *mothers, surroundings *around) {
  int older = population_size(fish, 1);
  size_t room = (size_t)older + BATCH_PADDING;
  if (!buffer_reserve(&fish->scratch, 4 * room)) {
    return false;
  }
  double *scratch = fish->scratch.values;
  *mothers = (spawners){.length = scratch,
                        .eggs = scratch + room,
                        .trait = scratch + 2 * room,
                        .young = scratch + 3 * room,
                        .by_mother = has_trait(fish->model)};
  *around = (surroundings){
      .density = population_density(fish, older),
      .juvenile_density = population_density(fish, fish->cohorts[0].n),
      .area = fish->area_share * fish->model->area,
      .area_share = fish->area_share,
      .trait_matters = trait_matters(fish, AFFECTS_SURVIVAL),
      .reproduction = fish->model->laws[REPRODUCTION],
      .reproduction_part = &fish->parts[REPRODUCTION]};
  return true;
}

static int thin_all(population *fish, double survival) {
  int deaths = 0;
  for (int age = 0; survival < 1 && age <= fish->model->max_age; age++) {
    deaths += cohort_thin(&fish->cohorts[age], survival, &fish->random);
  }
  return deaths;
}

// The oldest cohort dies. The rest are `spared` when a flood has taken the
// place of ordinary deaths.
static int survive_and_age(population *fish, const surroundings *around,
                           bool spared) {
  const ibm_model *model = fish->model;
  int deaths = fish->cohorts[model->max_age].n;
  fish->cohorts[model->max_age].n = 0;
  for (int age = model->max_age - 1; age >= model->first_age; age--) {
    cohort *group = &fish->cohorts[age];
    if (group->n > 0) {
      if (!spared) {
        deaths += model->laws[SURVIVAL]->survive(&fish->parts[SURVIVAL], group,
                                                 age, around, &fish->random);
      }
      for (int first = 0; first < group->n; first += BLOCK) {
        cohort view;
        model->laws[GROWTH]->grow(&fish->parts[GROWTH],
                                  cohort_block(group, first, &view), age,
                                  around->density, &fish->random);
      }
    }
    cohort_move(group, &fish->cohorts[age + 1], model->attributes);
  }
  return deaths;
}

ibm_status population_found(population *fish, const ibm_model *model, int seed,
                            int replicate) {
  fish->model = model;
  fish->year = 0;
  fish->born = 0;
  fish->area_share = 1;
  for (int age = 0; age <= MAX_AGE; age++) {
    fish->cohorts[age].n = 0;
  }
  fish->random.batch = model->batch;
  draws_seed(&fish->random, seed, replicate, FIRST_FISH_STREAM);
  rng_seed(&fish->rain_stream, seed, replicate, RAIN_STREAM);
  rng_seed(&fish->flow_stream, seed, replicate, FLOW_STREAM);
  int set = (replicate - 1) / model->replicates_per_set % model->n_sets;
  for (int p = 0; p < N_PARTS; p++) {
    rng_seed(&fish->parts[p].stream, seed, replicate, FIRST_PART_STREAM + p);
    part_start(&fish->parts[p], model->laws[p], model->parameters[p], set);
  }
  double uncounted[N_COLUMNS] = {0};
  return add_groups(fish, &model->founders, 1, uncounted);
}

double population_density(const population *fish, double count) {
  return count * fish->model->unseen_factor /
         (fish->area_share * fish->model->area);
}

int population_size(const population *fish, int youngest) {
  int size = 0;
  for (int age = youngest; age <= fish->model->max_age; age++) {
    size += fish->cohorts[age].n;
  }
  return size;
}

void population_free(population *fish) {
  for (int age = 0; age <= MAX_AGE; age++) {
    cohort_free(&fish->cohorts[age]);
  }
  draws_free(&fish->random);
  free(fish->scratch.values);
  fish->scratch = (buffer){0};
}
