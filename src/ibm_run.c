#include "ibm_run.h"

#include <stdlib.h>

#include "ibm_census.h"
#include "river.h"

// Work is counted in fish-years; a round lasts some tens of milliseconds. A
// release is of one stocked fish, or one group of founders.
enum { ROUND_WORK = 8000000, WORK_PER_YEAR = 100, WORK_PER_RELEASE = 50 };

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

static void finish_replicate(const ibm_run *run, worker *self) {
  if (run->summary_only) {
    tally_write(&self->tally, &run->indices, run->index_columns,
                self->replicate - 1, run->missing);
  }
  self->years_done += run->years - self->river.year;
  self->replicate = 0;
}

// The first worker to do its share, or to fail, ends the round for all.
static void work(ibm_run *run, worker *self) {
  for (double done = 0; done < ROUND_WORK && self->status == IBM_OK;) {
    if (round_is_over(run)) {
      return;
    }
    if (self->replicate == 0) {
      self->replicate = take_replicate(run);
      if (self->replicate == 0) {
        return;
      }
      tally_start(&self->tally, &run->indices);
      self->status = river_found(&self->river, &run->river, run->seed,
                                 run->skipped + self->replicate);
      for (int r = 0; r < run->river.n_reaches; r++) {
        const ibm_model *model = &run->river.reaches[r].model;
        int lists = model->first_founder != NULL ? model->n_sets : 1;
        done += WORK_PER_RELEASE * (double)model->founders.n / lists;
      }
      continue;
    }
    int year = self->river.year;
    self->status = run_year(run, self);
    done += self->river.steps;
    for (int r = 0; r < run->river.n_reaches; r++) {
      const double *row = reach_row(&self->river, year, r);
      done += WORK_PER_YEAR + row[ABUNDANCE] + row[ABUNDANCE_AT] +
              row[RECRUITS] + WORK_PER_RELEASE * row[STOCKED];
    }
    self->years_done++;
    if (self->status == IBM_OK && replicate_is_over(run, self)) {
      finish_replicate(run, self);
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
    river_free(&run->workers[w].river);
    free(run->workers[w].records.values);
    for (int i = 0; i <= MAX_LAG; i++) {
      free(run->workers[w].samples[i].memory.values);
    }
  }
  free(run->workers);
  run->workers = NULL;
}
