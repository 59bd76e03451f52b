#include "ibm.h"

#include <math.h>
#include <stdlib.h>

enum { FISH_STREAM, WEATHER_STREAM, FIRST_PART_STREAM };

static void draw_parameters(population *fish);
static bool prepare(population *fish, spawners *mothers, surroundings *around);
static int thin_all(population *fish, double survival);
static int survive_and_age(population *fish, const surroundings *around,
                           bool spared);
static ibm_status recruit(population *fish, const spawners *mothers,
                          double census_density, int *recruits);

// One year: spawning with the flood before or after it, survival and growth,
// recruitment.
ibm_status population_advance(population *fish, year_events *events) {
  const ibm_model *model = fish->model;
  flood_event flood = model->laws[DISTURBANCE]->flood(&fish->parts[DISTURBANCE],
                                                      &fish->weather_stream);
  *events =
      (year_events){.rain = flood.rain, .flood_mortality = flood.mortality};
  spawners mothers;
  surroundings around;
  if (!prepare(fish, &mothers, &around)) {
    return IBM_OUT_OF_MEMORY;
  }

  events->deaths +=
      flood.after_spawning ? 0 : thin_all(fish, 1 - flood.mortality);
  for (int age = 1; age <= model->max_age; age++) {
    spawn(model->laws[REPRODUCTION], &fish->parts[REPRODUCTION],
          &fish->cohorts[age], age, &mothers, &fish->fish_stream);
  }
  if (!(mothers.total_eggs < 0x1p52)) { // a double no longer counts single eggs
    return IBM_NOT_FINITE;
  }
  events->spawners = mothers.n;
  events->eggs = mothers.total_eggs;
  events->deaths +=
      flood.after_spawning ? thin_all(fish, 1 - flood.mortality) : 0;

  events->deaths += survive_and_age(fish, &around, flood.replaces_survival);
  ibm_status status =
      recruit(fish, &mothers, around.density, &events->recruits);
  if (population_size(fish, 1) < model->extinct_below) {
    events->deaths += thin_all(fish, 0);
  }
  draw_parameters(fish);
  return status;
}

static void draw_parameters(population *fish) {
  for (int p = 0; p < N_PARTS; p++) {
    part_year *part = &fish->parts[p];
    for (int i = 0; fish->model->laws[p]->parameters[i] != NULL; i++) {
      const parameter *range = &part->range[i];
      for (int j = 0; j < range->n; j++) {
        double drawn = range->lower[j];
        if (range->upper[j] > drawn) {
          drawn +=
              (range->upper[j] - drawn) * rng_uniform(&fish->part_streams[p]);
        }
        part->drawn[i][j] = drawn;
      }
    }
  }
}

static bool trait_matters(const population *fish, int to_what) {
  return has_trait(fish->model) && value(&fish->parts[TRAIT], to_what) > 0;
}

// Lays the year's working arrays out in the scratch memory.
static bool prepare(population *fish, spawners *mothers, surroundings *around) {
  int older = population_size(fish, 1);
  size_t room = (size_t)older + 1;
  size_t needed = 5 * room + fish->cohorts[0].n;
  if (needed > fish->scratch_size) {
    double *larger = realloc(fish->scratch, needed * sizeof(double));
    if (larger == NULL) {
      return false;
    }
    fish->scratch = larger;
    fish->scratch_size = needed;
  }
  *mothers = (spawners){.length = fish->scratch,
                        .eggs = fish->scratch + room,
                        .trait = fish->scratch + 2 * room,
                        .young = fish->scratch + 3 * room,
                        .by_mother = has_trait(fish->model)};
  *around = (surroundings){
      .density = population_density(fish, older),
      .juvenile_density = population_density(fish, fish->cohorts[0].n),
      .trait_matters = trait_matters(fish, AFFECTS_SURVIVAL),
      .reproduction = fish->model->laws[REPRODUCTION],
      .reproduction_part = &fish->parts[REPRODUCTION],
      .scratch = fish->scratch + 4 * room};
  return true;
}

static int thin_all(population *fish, double survival) {
  int deaths = 0;
  for (int age = fish->model->first_age; age <= fish->model->max_age; age++) {
    deaths += cohort_thin(&fish->cohorts[age], survival, &fish->fish_stream);
  }
  return deaths;
}

// The oldest cohort dies and hands its arrays to the coming recruits. The rest
// are `spared` when a flood has taken the place of ordinary deaths.
static int survive_and_age(population *fish, const surroundings *around,
                           bool spared) {
  const ibm_model *model = fish->model;
  cohort oldest = fish->cohorts[model->max_age];
  int deaths = oldest.n;
  for (int age = model->max_age - 1; age >= model->first_age; age--) {
    cohort *group = &fish->cohorts[age];
    if (group->n > 0) {
      if (!spared) {
        deaths += model->laws[SURVIVAL]->survive(
            &fish->parts[SURVIVAL], group, age, around, &fish->fish_stream);
      }
      model->laws[GROWTH]->grow(&fish->parts[GROWTH], group, age,
                                around->density, &fish->fish_stream);
    }
    fish->cohorts[age + 1] = *group;
  }
  oldest.n = 0;
  fish->cohorts[model->first_age] = oldest;
  return deaths;
}

static void inherit_traits(population *fish, const spawners *mothers,
                           cohort *young) {
  double mean = 0;
  for (int m = 0; m < mothers->n; m++) {
    mean += mothers->trait[m] / mothers->n;
  }
  double *trait = young->attribute[FISH_TRAIT];
  for (int m = 0; m < mothers->n; m++) {
    for (int i = 0; i < (int)mothers->young[m]; i++) {
      *trait++ = fish->model->laws[TRAIT]->inherit(
          &fish->parts[TRAIT], mothers->trait[m], mean, &fish->fish_stream);
    }
  }
}

static ibm_status recruit(population *fish, const spawners *mothers,
                          double census_density, int *recruits) {
  const ibm_model *model = fish->model;
  double young = model->laws[RECRUITMENT]->recruits(
      &fish->parts[RECRUITMENT], mothers, model->area, &fish->fish_stream);
  int older = population_size(fish, 0);
  if (!(young + older <= model->max_fish)) {
    return IBM_TOO_MANY_FISH;
  }
  *recruits = (int)young;
  // Underyearlings live among the fish of the coming census if they are counted
  // in it, and otherwise among those of the last.
  fish->cohorts[model->first_age].early_density =
      model->first_age == 0 ? population_density(fish, older) : census_density;
  cohort added;
  if (!add_fish(fish, model->first_age, *recruits, model->female_share,
                &added)) {
    return IBM_OUT_OF_MEMORY;
  }
  if (has_trait(model)) {
    inherit_traits(fish, mothers, &added);
  }
  size_fish(fish, &added, model->first_age);
  return IBM_OK;
}

bool add_fish(population *fish, int age, int n, double female_share,
              cohort *added) {
  if (!cohort_add(&fish->cohorts[age], n, added)) {
    return false;
  }
  for (int i = 0; i < n; i++) {
    added->attribute[FISH_ID][i] = fish->born + i + 1;
    added->attribute[FISH_TRAIT][i] = 1;
    added->attribute[FISH_FEMALE][i] =
        female_share >= 1 ||
        rng_next(&fish->fish_stream) < female_share * 0x1p32;
  }
  fish->born += n;
  return true;
}

void size_fish(population *fish, cohort *added, int age) {
  const law *growth = fish->model->laws[GROWTH];
  int first_age = fish->model->first_age;
  growth->newborn(&fish->parts[GROWTH], added, first_age,
                  trait_matters(fish, AFFECTS_GROWTH), &fish->fish_stream);
  for (int younger = first_age; younger < age; younger++) {
    growth->grow(&fish->parts[GROWTH], added, younger, added->early_density,
                 &fish->fish_stream);
  }
}

ibm_status population_found(population *fish, const ibm_model *model, int seed,
                            int replicate) {
  fish->model = model;
  fish->born = 0;
  for (int age = 0; age <= MAX_AGE; age++) {
    fish->cohorts[age].n = 0;
  }
  rng_seed(&fish->fish_stream, seed, replicate, FISH_STREAM);
  rng_seed(&fish->weather_stream, seed, replicate, WEATHER_STREAM);
  for (int p = 0; p < N_PARTS; p++) {
    rng_seed(&fish->part_streams[p], seed, replicate, FIRST_PART_STREAM + p);
    fish->parts[p].range = model->parameters[p];
  }
  draw_parameters(fish);
  return add_founders(fish);
}

double population_density(const population *fish, double count) {
  return count * fish->model->unseen_factor / fish->model->area;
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
  free(fish->scratch);
  fish->scratch = NULL;
}
