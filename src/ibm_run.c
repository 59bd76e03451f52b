#include "ibm_run.h"

#include <math.h>
#include <stdlib.h>

// Work is counted in fish-years; a round lasts some tens of milliseconds.
enum { ROUND_WORK = 1000000, WORK_PER_YEAR = 50 };

static void work(ibm_run *run, worker *self);

const worker *run_round(ibm_run *run) {
  run->round_over = 0;
  if (run->n_workers == 1) {
    work(run, run->workers);
  } else {
#ifdef _OPENMP
#pragma omp parallel for num_threads(run->n_workers) schedule(static, 1)
#endif
    for (int w = 0; w < run->n_workers; w++) {
      work(run, &run->workers[w]);
    }
  }
  if ((double)run_records(run) > run->max_records) {
    run->workers[0].status = IBM_TOO_MANY_RECORDS;
  }
  const worker *failed = NULL;
  for (int w = 0; w < run->n_workers; w++) {
    const worker *one = &run->workers[w];
    if (one->status != IBM_OK &&
        (failed == NULL || one->replicate < failed->replicate)) {
      failed = one;
    }
  }
  return failed;
}

static ibm_status record_fish(const ibm_run *run, worker *self, int youngest) {
  size_t needed = self->n_records + population_size(&self->fish, youngest);
  if ((double)needed > run->max_records) {
    return IBM_TOO_MANY_RECORDS;
  }
  if (needed > self->record_room) {
    size_t room = needed + needed / 2;
    fish_record *larger = realloc(self->records, room * sizeof(fish_record));
    if (larger == NULL) {
      return IBM_OUT_OF_MEMORY;
    }
    self->records = larger;
    self->record_room = room;
  }
  for (int age = youngest; age <= run->model.max_age; age++) {
    const cohort *fish = &self->fish.cohorts[age];
    for (int i = 0; i < fish->n; i++) {
      self->records[self->n_records++] =
          (fish_record){.replicate = self->replicate,
                        .year = self->year + 1,
                        .age = age,
                        .female = fish->attribute[FISH_FEMALE][i] > 0,
                        .id = fish->attribute[FISH_ID][i],
                        .length = fish->attribute[FISH_LENGTH][i],
                        .trait = fish->attribute[FISH_TRAIT][i]};
    }
  }
  return IBM_OK;
}

// Writes the trait's columns and applies the stopping rule. The fish of a
// replicate's last census are always listed.
static ibm_status census_trait(const ibm_run *run, worker *self, size_t row) {
  const census_table *table = &run->table;
  int ring = run->rule.lag + 1;
  trait_sample *now = &self->samples[self->year % ring];
  if (!sample_traits(&self->fish, now)) {
    return IBM_OUT_OF_MEMORY;
  }
  table->trait_mean[row] = now->n > 0 ? now->mean : table->missing;
  table->trait_sd[row] = now->n > 1 ? now->sd : table->missing;
  table->trait_min[row] = now->n > 0 ? now->min : table->missing;
  table->trait_max[row] = now->n > 0 ? now->max : table->missing;
  bool stable =
      run->rule.lag > 0 && self->year >= run->rule.lag &&
      is_stable(&run->rule, &self->samples[(self->year + 1) % ring], now);
  if (stable) {
    table->stable_year[self->replicate - 1] = self->year + 1;
  }
  bool last = stable || self->year + 1 == run->years;
  return last && !run->record_year[self->year] ? record_fish(run, self, 1)
                                               : IBM_OK;
}

// Takes the census, lives the year after it, and writes the row of both.
static ibm_status run_year(const ibm_run *run, worker *self) {
  const census_table *table = &run->table;
  size_t row = (size_t)(self->replicate - 1) * run->years + self->year;
  table->abundance[row] = population_size(&self->fish, 1);
  for (int age = run->model.first_age; age <= run->model.max_age; age++) {
    const cohort *fish = &self->fish.cohorts[age];
    double length =
        fish->n > 0 ? cohort_mean(fish, FISH_LENGTH) : table->missing;
    if (fish->n > 0 && !isfinite(length)) {
      return IBM_NOT_FINITE;
    }
    table->abundance_at[age][row] = fish->n;
    table->length_at[age][row] = length;
  }
  ibm_status status =
      run->record_year[self->year] ? record_fish(run, self, 0) : IBM_OK;
  if (status == IBM_OK && has_trait(&run->model)) {
    status = census_trait(run, self, row);
  }
  if (status != IBM_OK) {
    return status;
  }
  year_events events;
  status = population_advance(&self->fish, &events);
  table->spawners[row] = events.spawners;
  table->recruits[row] = events.recruits;
  table->deaths[row] = events.deaths;
  table->eggs[row] = events.eggs;
  table->rain[row] = isnan(events.rain) ? table->missing : events.rain;
  table->flood_mortality[row] = events.flood_mortality;
  return status;
}

// Returns 0 when none is left.
static int take_replicate(ibm_run *run) {
  int replicate = 0;
#ifdef _OPENMP
#pragma omp atomic capture
#endif
  replicate = ++run->replicates_taken;
  return replicate <= run->replicates ? replicate : 0;
}

static bool round_is_over(const ibm_run *run) {
  int over = 0;
#ifdef _OPENMP
#pragma omp atomic read
#endif
  over = run->round_over;
  return over;
}

// The first worker to do its share, or to fail, ends the round for all.
static void work(ibm_run *run, worker *self) {
  for (int done = 0; done < ROUND_WORK && self->status == IBM_OK;) {
    if (round_is_over(run)) {
      return;
    }
    if (self->replicate == 0) {
      self->replicate = take_replicate(run);
      if (self->replicate == 0) {
        return;
      }
      self->year = 0;
      self->status = population_found(&self->fish, &run->model, run->seed,
                                      self->replicate);
      continue;
    }
    done += WORK_PER_YEAR + population_size(&self->fish, 0);
    self->status = run_year(run, self);
    self->years_done++;
    if (self->status == IBM_OK &&
        (++self->year == run->years ||
         run->table.stable_year[self->replicate - 1] > 0)) {
      self->years_done += run->years - self->year;
      self->replicate = 0;
    }
  }
#ifdef _OPENMP
#pragma omp atomic write
#endif
  run->round_over = 1;
}

double run_years_done(const ibm_run *run) {
  double years = 0;
  for (int w = 0; w < run->n_workers; w++) {
    years += run->workers[w].years_done;
  }
  return years;
}

size_t run_records(const ibm_run *run) {
  size_t records = 0;
  for (int w = 0; w < run->n_workers; w++) {
    records += run->workers[w].n_records;
  }
  return records;
}

void run_free(ibm_run *run) {
  for (int w = 0; run->workers != NULL && w < run->n_workers; w++) {
    population_free(&run->workers[w].fish);
    free(run->workers[w].records);
    for (int i = 0; i <= MAX_LAG; i++) {
      free(run->workers[w].samples[i].values);
    }
  }
  free(run->workers);
  run->workers = NULL;
}
