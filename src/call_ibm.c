// simulate() for individual-based models: result vectors, progress, interrupts.
#include "call_ibm.h"

#include <float.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "ibm_run.h"
#include "threads.h"

typedef struct {
  ibm_run run;
  SEXP progress;
} simulation;

static SEXP simulate(void *data);

static void release(void *data, Rboolean jump) {
  (void)jump;
  run_free(&((simulation *)data)->run);
}

static int setting(SEXP settings, const char *name, int min, int max) {
  return check_integer(list_element(settings, name), name, min, max);
}

// Returns list(census, fish, failure); `progress` is called with the number of
// replicate-years done.
SEXP ibm_simulate(SEXP model, SEXP settings, SEXP progress) {
  if (!Rf_isFunction(progress)) {
    Rf_error("`progress` must be a function.");
  }
  simulation job = {.progress = progress};
  ibm_run *run = &job.run;
  read_ibm_model(model, &run->model);
  run->seed = setting(settings, "seed", -INT_MAX, INT_MAX);
  run->replicates = setting(settings, "nsim", 1, INT_MAX / 2);
  run->years = setting(settings, "years", 1, INT_MAX / run->replicates);
  run->record_year = check_integers(list_element(settings, "record_year"),
                                    "record_year", run->years);
  run->max_records = check_double(list_element(settings, "max_records"),
                                  "max_records", 0, INT_MAX);
  run->rule = (stability_rule){
      setting(settings, "lag_years", 0, MAX_LAG),
      check_double(list_element(settings, "p_value"), "p_value", 0, 1),
      check_double(list_element(settings, "tolerance"), "tolerance", 0,
                   DBL_MAX)};
  int threads = usable_threads(setting(settings, "threads", 1, MAX_THREADS));
  run->n_workers = threads < run->replicates ? threads : run->replicates;

  SEXP continuation = PROTECT(R_MakeUnwindCont());
  SEXP result = R_UnwindProtect(simulate, &job, release, &job, continuation);
  UNPROTECT(1);
  return result;
}

static SEXP add_vector(SEXP list, int position, SEXPTYPE type, R_xlen_t n) {
  SET_VECTOR_ELT(list, position, Rf_allocVector(type, n));
  return VECTOR_ELT(list, position);
}

static SEXP new_census(ibm_run *run) {
  const char *names[] = {"abundance",       "spawners",     "eggs",
                         "flood_mortality", "rain_mm",      "recruits",
                         "deaths",          "abundance_at", "length_at",
                         "trait",           "stable_year",  ""};
  R_xlen_t rows = (R_xlen_t)run->replicates * run->years;
  census_table *table = &run->table;
  SEXP census = PROTECT(Rf_mkNamed(VECSXP, names));
  table->abundance = INTEGER(add_vector(census, 0, INTSXP, rows));
  table->spawners = INTEGER(add_vector(census, 1, INTSXP, rows));
  table->eggs = REAL(add_vector(census, 2, REALSXP, rows));
  table->flood_mortality = REAL(add_vector(census, 3, REALSXP, rows));
  table->rain = REAL(add_vector(census, 4, REALSXP, rows));
  table->recruits = INTEGER(add_vector(census, 5, INTSXP, rows));
  table->deaths = INTEGER(add_vector(census, 6, INTSXP, rows));
  int first_age = run->model.first_age;
  int ages = run->model.max_age - first_age + 1;
  SEXP counts = add_vector(census, 7, VECSXP, ages);
  SEXP lengths = add_vector(census, 8, VECSXP, ages);
  for (int a = 0; a < ages; a++) {
    table->abundance_at[first_age + a] =
        INTEGER(add_vector(counts, a, INTSXP, rows));
    table->length_at[first_age + a] =
        REAL(add_vector(lengths, a, REALSXP, rows));
  }
  if (has_trait(&run->model)) {
    const char *moments[] = {"trait_mean", "trait_sd", "trait_min", "trait_max",
                             ""};
    SET_VECTOR_ELT(census, 9, Rf_mkNamed(VECSXP, moments));
    SEXP trait = VECTOR_ELT(census, 9);
    table->trait_mean = REAL(add_vector(trait, 0, REALSXP, rows));
    table->trait_sd = REAL(add_vector(trait, 1, REALSXP, rows));
    table->trait_min = REAL(add_vector(trait, 2, REALSXP, rows));
    table->trait_max = REAL(add_vector(trait, 3, REALSXP, rows));
  }
  table->stable_year = INTEGER(add_vector(census, 10, INTSXP, run->replicates));
  memset(table->stable_year, 0, run->replicates * sizeof(int));
  table->missing = NA_REAL;
  UNPROTECT(1);
  return census;
}

static SEXP gather_fish(const ibm_run *run) {
  const char *names[] = {"replicate", "year",      "id",    "age",
                         "female",    "length_mm", "trait", ""};
  R_xlen_t rows = (R_xlen_t)run_records(run);
  SEXP fish = PROTECT(Rf_mkNamed(VECSXP, names));
  int *replicate = INTEGER(add_vector(fish, 0, INTSXP, rows));
  int *year = INTEGER(add_vector(fish, 1, INTSXP, rows));
  double *id = REAL(add_vector(fish, 2, REALSXP, rows));
  int *age = INTEGER(add_vector(fish, 3, INTSXP, rows));
  int *female = LOGICAL(add_vector(fish, 4, LGLSXP, rows));
  double *length = REAL(add_vector(fish, 5, REALSXP, rows));
  double *trait = REAL(add_vector(fish, 6, REALSXP, rows));
  R_xlen_t row = 0;
  for (int w = 0; w < run->n_workers; w++) {
    for (size_t i = 0; i < run->workers[w].n_records; i++, row++) {
      const fish_record *record = &run->workers[w].records[i];
      replicate[row] = record->replicate;
      year[row] = record->year;
      id[row] = record->id;
      age[row] = record->age;
      female[row] = record->female;
      length[row] = record->length;
      trait[row] = record->trait;
    }
  }
  UNPROTECT(1);
  return fish;
}

static SEXP describe_failure(const worker *failed) {
  const char *reasons[] = {[IBM_OK] = "",
                           [IBM_TOO_MANY_FISH] = "fish",
                           [IBM_TOO_MANY_RECORDS] = "records",
                           [IBM_OUT_OF_MEMORY] = "memory",
                           [IBM_NOT_FINITE] = "overflow"};
  const char *names[] = {"reason", "replicate", "year", ""};
  SEXP failure = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(failure, 0, Rf_mkString(reasons[failed->status]));
  SET_VECTOR_ELT(failure, 1, Rf_ScalarInteger(failed->replicate));
  SET_VECTOR_ELT(failure, 2, Rf_ScalarInteger(failed->year + 1));
  UNPROTECT(1);
  return failure;
}

static void report(SEXP progress, double years_done) {
  SEXP done = PROTECT(Rf_ScalarReal(years_done));
  SEXP call = PROTECT(Rf_lang2(progress, done));
  Rf_eval(call, R_BaseEnv);
  UNPROTECT(2);
}

static SEXP simulate(void *data) {
  simulation *job = data;
  ibm_run *run = &job->run;
  const char *names[] = {"census", "fish", "failure", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(result, 0, new_census(run));
  run->workers = calloc(run->n_workers, sizeof(worker));
  if (run->workers == NULL) {
    Rf_error("There is no memory left to start the simulation.");
  }
  const worker *failed = run_round(run);
  while (failed == NULL &&
         run_years_done(run) < (double)run->replicates * run->years) {
    R_CheckUserInterrupt();
    report(job->progress, run_years_done(run));
    failed = run_round(run);
  }
  if (failed != NULL) {
    SET_VECTOR_ELT(result, 0, R_NilValue); // part of it was never written
    SET_VECTOR_ELT(result, 2, describe_failure(failed));
  } else {
    SET_VECTOR_ELT(result, 1, gather_fish(run));
  }
  UNPROTECT(1);
  return result;
}
