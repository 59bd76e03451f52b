#include "ibm.h"

#include <math.h>
#include <stdlib.h>

enum { FISH_STREAM, WEATHER_STREAM, FIRST_PART_STREAM };

static void draw_parameters(population *fish);
static ibm_status find_spawners(population *fish, spawners *found);
static int survive_and_age(population *fish, double density);
static bool add_fish(population *fish, int age, int n, double female_share,
                     cohort *added);

// One year: flood, spawning, survival and growth, recruitment.
ibm_status population_advance(population *fish, year_events *events) {
  const ibm_model *model = fish->model;
  double density = population_size(fish) / model->area;
  *events = (year_events){.rain = NAN};

  events->flood_mortality = model->laws[DISTURBANCE]->flood(
      &fish->parts[DISTURBANCE], &events->rain, &fish->weather_stream);
  for (int age = 1; age <= model->max_age; age++) {
    events->deaths += cohort_thin(
        &fish->cohorts[age], 1 - events->flood_mortality, &fish->fish_stream);
  }

  spawners mothers;
  ibm_status status = find_spawners(fish, &mothers);
  if (status != IBM_OK) {
    return status;
  }
  events->spawners = mothers.n;
  events->eggs = mothers.total_eggs;

  events->deaths += survive_and_age(fish, density);

  double recruits = model->laws[RECRUITMENT]->recruits(
      &fish->parts[RECRUITMENT], &mothers, model->area, &fish->fish_stream);
  if (!(recruits + population_size(fish) <= model->max_fish)) {
    return IBM_TOO_MANY_FISH;
  }
  events->recruits = (int)recruits;
  fish->cohorts[1].early_density = density;
  cohort added;
  if (!add_fish(fish, 1, events->recruits, model->female_share, &added)) {
    return IBM_OUT_OF_MEMORY;
  }
  draw_parameters(fish);
  return IBM_OK;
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

static ibm_status find_spawners(population *fish, spawners *found) {
  int room = population_size(fish) + 1;
  if (room > fish->scratch_size) {
    double *larger = realloc(fish->scratch, 2 * sizeof(double) * room);
    if (larger == NULL) {
      return IBM_OUT_OF_MEMORY;
    }
    fish->scratch = larger;
    fish->scratch_size = room;
  }
  *found = (spawners){.length = fish->scratch, .eggs = fish->scratch + room};
  for (int age = 1; age <= fish->model->max_age; age++) {
    spawn(fish->model->laws[REPRODUCTION], &fish->parts[REPRODUCTION],
          &fish->cohorts[age], age, found, &fish->fish_stream);
  }
  // Past 2^52 a double no longer counts single eggs.
  return found->total_eggs < 0x1p52 ? IBM_OK : IBM_NOT_FINITE;
}

// The oldest cohort dies and hands its arrays to the coming recruits.
static int survive_and_age(population *fish, double density) {
  const ibm_model *model = fish->model;
  cohort oldest = fish->cohorts[model->max_age];
  int deaths = oldest.n;
  for (int age = model->max_age - 1; age >= 1; age--) {
    cohort *group = &fish->cohorts[age];
    if (group->n > 0) {
      deaths += model->laws[SURVIVAL]->survive(&fish->parts[SURVIVAL], group,
                                               age, &fish->fish_stream);
      model->laws[GROWTH]->grow(&fish->parts[GROWTH], group, age, density,
                                &fish->fish_stream);
    }
    fish->cohorts[age + 1] = *group;
  }
  oldest.n = 0;
  fish->cohorts[1] = oldest;
  return deaths;
}

// New fish of any age, grown to it at their cohort's early density.
static bool add_fish(population *fish, int age, int n, double female_share,
                     cohort *added) {
  if (!cohort_add(&fish->cohorts[age], n, added)) {
    return false;
  }
  for (int i = 0; i < n; i++) {
    added->attribute[FISH_ID][i] = fish->born + i + 1;
    added->attribute[FISH_FEMALE][i] =
        rng_next(&fish->fish_stream) < female_share * 0x1p32;
  }
  fish->born += n;
  const law *growth = fish->model->laws[GROWTH];
  growth->yearlings(&fish->parts[GROWTH], added, &fish->fish_stream);
  for (int younger = 1; younger < age; younger++) {
    growth->grow(&fish->parts[GROWTH], added, younger, added->early_density,
                 &fish->fish_stream);
  }
  return true;
}

// A fish's own curve is scaled to pass through its measured length.
static void set_length(cohort *fish, double length) {
  for (int i = 0; i < fish->n; i++) {
    fish->attribute[FISH_ASYMPTOTE][i] *=
        length / fish->attribute[FISH_LENGTH][i];
    fish->attribute[FISH_LENGTH][i] = length;
  }
}

static int group_size(const founder_table *founders, int group, rng *stream) {
  int spread = founders->most[group] - founders->fewest[group];
  return founders->fewest[group] + rng_index(stream, spread + 1);
}

static ibm_status add_founders(population *fish) {
  const ibm_model *model = fish->model;
  const founder_table *founders = &model->founders;
  // Growth needs the founding density first, so the sizes are drawn once to
  // sum them and replayed to add the fish.
  rng replay = fish->fish_stream;
  double total = 0;
  for (int g = 0; g < founders->n; g++) {
    total += group_size(founders, g, &fish->fish_stream);
  }
  if (total > model->max_fish) {
    return IBM_TOO_MANY_FISH;
  }
  for (int g = 0; g < founders->n; g++) {
    cohort added;
    fish->cohorts[founders->age[g]].early_density = total / model->area;
    if (!add_fish(fish, founders->age[g], group_size(founders, g, &replay),
                  founders->female_share[g], &added)) {
      return IBM_OUT_OF_MEMORY;
    }
    if (!isnan(founders->length[g])) {
      set_length(&added, founders->length[g]);
    }
  }
  return IBM_OK;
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

int population_size(const population *fish) {
  int size = 0;
  for (int age = 1; age <= fish->model->max_age; age++) {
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
