// What a run writes down each year.
#ifndef TROUTPOP_IBM_CENSUS_H
#define TROUTPOP_IBM_CENSUS_H

#include "ibm_job.h"

static inline bool replicate_is_over(const ibm_run *run, const worker *self) {
  return self->river.year == run->years ||
         run->stable_year[self->replicate - 1] > 0;
}

// Takes the census and lives the year after it. The rows of all its years are
// written by the time a replicate is over.
ibm_status run_year(const ibm_run *run, worker *self);

#endif
