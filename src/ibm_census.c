#include "ibm_census.h"

#include <math.h>

#include "ibm.h"
#include "river.h"
#include "river_fetch.h"

static ibm_status count_fish(const population *fish, double *row);
static ibm_status record_fish(const ibm_run *run, worker *self, int reach,
                              int youngest);
static ibm_status census_trait(const ibm_run *run, worker *self);
static void write_year(const ibm_run *run, worker *self, int year);

static ibm_status take_census(const ibm_run *run, worker *self, int r) {
  reach_state *reach = &self->river.reaches[r];
  reach->row = reach_row(&self->river, self->river.year, r);
  ibm_status status = count_fish(&reach->fish, reach->row);
  if (status == IBM_OK && run->record_year[self->river.year]) {
    status = record_fish(run, self, r, 0);
  }
  return status;
}

static ibm_status run_stream_year(const ibm_run *run, worker *self) {
  reach_state *stream = self->river.reaches;
  ibm_status status = take_census(run, self, 0);
  if (status == IBM_OK && has_trait(stream->fish.model)) {
    status = census_trait(run, self);
  }
  if (status == IBM_OK) {
    status = population_advance(&stream->fish, stream->row);
  }
  if (status == IBM_OK) {
    write_year(run, self, self->river.year++);
  }
  return status;
}

// A failure here belongs to the year that was being finished.
static ibm_status finish_last_year(river_state *river, int r) {
  ibm_status status = river->year > 0 ? reach_finish_year(river, r) : IBM_OK;
  river->year -= status != IBM_OK;
  return status;
}

// A year is finished and written in the course of the next, unless it is the
// replicate's last; river.h says why.
static ibm_status run_river_year(const ibm_run *run, worker *self) {
  river_state *river = &self->river;
  int n = run->river.n_reaches, year = river->year;
  // The census of a trait needs the fish of all the reaches at once.
  bool waiting = has_trait(&run->river.reaches->model);
  ibm_status status = river_begin_year(river);
  for (int i = 0; i < n && status == IBM_OK; i++) {
    int r = reach_in_turn(river, i);
    fetch_ahead(river, i);
    status = finish_last_year(river, r);
    status = status == IBM_OK ? take_census(run, self, r) : status;
    status = status == IBM_OK && !waiting ? reach_begin_year(river, r) : status;
  }
  status = status == IBM_OK && waiting ? census_trait(run, self) : status;
  for (int r = 0; waiting && r < n && status == IBM_OK; r++) {
    status = reach_begin_year(river, r);
  }
  status = status == IBM_OK ? river_end_turns(river) : status;
  if (status == IBM_OK && year > 0) {
    write_year(run, self, year - 1);
  }
  if (status == IBM_OK && replicate_is_over(run, self)) {
    for (int r = 0; r < n && status == IBM_OK; r++) {
      status = finish_last_year(river, r);
    }
    write_year(run, self, year);
  }
  return status;
}

ibm_status run_year(const ibm_run *run, worker *self) {
  return run->river.is_network ? run_river_year(run, self)
                               : run_stream_year(run, self);
}

static void write_row(const ibm_run *run, const output_column *outputs,
                      size_t at, const double *row) {
  for (int i = 0; i < run->n_outputs; i++) {
    const output_column *column = &outputs[i];
    double result = row[column->source];
    if (column->counts != NULL) {
      column->counts[at] = (int)result;
    } else {
      column->values[at] = isnan(result) ? run->missing : result;
    }
  }
}

static void write_year(const ibm_run *run, worker *self, int year) {
  size_t replicate = self->replicate - 1, at = replicate * run->years + year;
  const double *row = reach_row(&self->river, year, 0);
  if (run->river.is_network) {
    int n = run->river.n_reaches;
    int counted = year + 1 - (int)fmin(run->indices.burn_in, run->years);
    for (int r = 0; r < n; r++) {
      const double *own = reach_row(&self->river, year, r);
      write_row(run, run->reach_outputs, at * n + r, own);
      if (run->summary_only && counted > 0) {
        tally_reach(own, counted, run->reach_indices, replicate * n + r);
      }
    }
    total_reaches(&self->river, year, self->total);
    row = self->total;
  }
  if (run->summary_only) {
    tally_add(&self->tally, &run->indices, year + 1, row);
  }
  write_row(run, run->outputs, at, row);
}

static ibm_status count_fish(const population *fish, double *row) {
  row[ABUNDANCE] = population_size(fish, 1);
  row[REACHES_OCCUPIED] = row[ABUNDANCE] > 0 || fish->cohorts[0].n > 0;
  for (int age = fish->model->first_age; age <= fish->model->max_age; age++) {
    const cohort *group = &fish->cohorts[age];
    double length = NAN;
    if (group->n > 0) {
      length =
          fish->random.batch->sum(group->attribute[FISH_LENGTH], group->n) /
          group->n;
      if (!isfinite(length)) {
        return IBM_NOT_FINITE;
      }
    }
    row[ABUNDANCE_AT + age] = group->n;
    row[LENGTH_AT + age] = length < 0 ? 0 : length; // a curve before its t0
  }
  return IBM_OK;
}

static double attribute_of(const cohort *fish, int attribute, int i) {
  return fish->attribute[attribute] != NULL ? fish->attribute[attribute][i] : 0;
}

static ibm_status record_fish(const ibm_run *run, worker *self, int reach,
                              int youngest) {
  const population *all = &self->river.reaches[reach].fish;
  size_t needed = self->n_records + population_size(all, youngest);
  if ((double)needed > run->max_records) {
    return IBM_TOO_MANY_RECORDS;
  }
  if (!buffer_reserve(&self->records, needed * RECORD_SIZE)) {
    return IBM_OUT_OF_MEMORY;
  }
  for (int age = youngest; age <= all->model->max_age; age++) {
    const cohort *fish = &all->cohorts[age];
    for (int i = 0; i < fish->n; i++) {
      double *record = self->records.values + RECORD_SIZE * self->n_records++;
      record[RECORD_REPLICATE] = run->skipped + self->replicate;
      record[RECORD_YEAR] = all->year + 1;
      record[RECORD_REACH] = reach + 1;
      record[RECORD_AGE] = age;
      record[RECORD_FEMALE] = attribute_of(fish, FISH_FEMALE, i);
      record[RECORD_ID] = attribute_of(fish, FISH_ID, i);
      record[RECORD_LENGTH] = fmax(attribute_of(fish, FISH_LENGTH, i), 0);
      record[RECORD_TRAIT] = attribute_of(fish, FISH_TRAIT, i);
    }
  }
  return IBM_OK;
}

static bool describe_reach(reach_state *reach, trait_sample *sample) {
  sample->n = 0;
  if (!gather_traits(&reach->fish, sample)) {
    return false;
  }
  describe_traits(sample, reach->fish.random.batch);
  reach->row[TRAIT_MEAN] = sample->n > 0 ? sample->mean : NAN;
  reach->row[TRAIT_SD] = sample->n > 1 ? sample->sd : NAN;
  reach->row[TRAIT_MIN] = sample->n > 0 ? sample->min : NAN;
  reach->row[TRAIT_MAX] = sample->n > 0 ? sample->max : NAN;
  return true;
}

// A river's stopping rule looks at the fish of its reaches in focus together.
static bool describe_focus(const river_state *river, trait_sample *sample) {
  sample->n = 0;
  for (int r = 0; r < river->model->n_reaches; r++) {
    const reach_state *reach = &river->reaches[r];
    if (reach->plan->in_focus && !gather_traits(&reach->fish, sample)) {
      return false;
    }
  }
  describe_traits(sample, river->reaches->fish.random.batch);
  return true;
}

// Fills in the trait's columns and applies the stopping rule. The fish of a
// replicate's last census are listed, unless only a summary is wanted.
static ibm_status census_trait(const ibm_run *run, worker *self) {
  int year = self->river.year, ring = run->rule.lag + 1;
  trait_sample *now = &self->samples[year % ring];
  for (int r = 0; r < run->river.n_reaches; r++) {
    if (!describe_reach(&self->river.reaches[r], now)) {
      return IBM_OUT_OF_MEMORY;
    }
  }
  if (run->rule.lag > 0 && run->river.is_network &&
      !describe_focus(&self->river, now)) {
    return IBM_OUT_OF_MEMORY;
  }
  bool stable = run->rule.lag > 0 && year >= run->rule.lag &&
                is_stable(&run->rule, &self->samples[(year + 1) % ring], now);
  if (stable) {
    run->stable_year[self->replicate - 1] = year + 1;
  }
  bool listed = (stable || year + 1 == run->years) && !run->summary_only &&
                !run->record_year[year];
  ibm_status status = IBM_OK;
  for (int r = 0; listed && r < run->river.n_reaches && status == IBM_OK; r++) {
    status = record_fish(run, self, r, 1);
  }
  return status;
}
