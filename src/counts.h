// The joint posterior of fit_counts(), whose help page gives the equations.
// Stage 0 is the fry. Every other stage is "older", and the last holds its fish
// for life. Abundance is a share of the usual level of its site and stage.
#ifndef TROUTPOP_COUNTS_H
#define TROUTPOP_COUNTS_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_STAGES = 12, MAX_PASSES = 20, MAX_EFFECTS = 20 };
enum { FRY, OLDER, N_GROUPS };

// The parameters that all sites share, in the order of `count_parameters` in
// R/fit-counts-priors.R. Shares are on the scale of find_shares() in counts.c,
// and spreads on the log.
enum {
  ADULT_SURVIVAL,
  IMMIGRANT_SHARE, // by group
  EGG_COMPENSATION = IMMIGRANT_SHARE + N_GROUPS,
  YOUNG_COMPENSATION,
  ADULT_COMPENSATION,
  BAD_YEAR_CHANCE,
  SPAWNING_DELAY,
  OWN_MEMORY,
  YEAR_MEMORY = OWN_MEMORY + N_GROUPS,
  N_SHARES = YEAR_MEMORY + N_GROUPS,
  SITE_NOISE = N_SHARES,
  YEAR_NOISE = SITE_NOISE + N_GROUPS,
  SURVEY_NOISE = YEAR_NOISE + N_GROUPS,
  SEASON_NOISE = SURVEY_NOISE + N_GROUPS, // of all the surveys of a year
  CAPTURE = SEASON_NOISE + N_GROUPS,
  SITE_CAPTURE_SD = CAPTURE + N_GROUPS,
  SURVEY_CAPTURE_SD,
  TREND,
  SITE_TREND_SD,
  SITE_NOISE_SD,
  YOUNG_TREND_SD,
  N_SHARED
};

// How a site differs from the rest, and how the trend of its younger stages
// differs from that of its last.
enum { OWN_CAPTURE, OWN_TREND, OWN_NOISE, OWN_YOUNG_TREND, N_OWN };

// Normal departures from zero, each with an estimated standard deviation.
typedef struct {
  int n;
  const int *sd;             // the shared parameter that is its log
  const double *information; // roughly the data's precision about it
} departures;

// A "row" is a year of a site, from its first survey to its last. A "cell" is a
// stage in a row. All arrays belong to the caller.
typedef struct {
  int n_sites, n_stages, n_years, n_rows, n_passes, n_effects;
  bool closed;
  const double *egg_share; // by stage

  // Priors are normal: shared parameters, effects, then levels by site and
  // stage. That of the trend is Student's t.
  int n_priors;
  const double *prior_mean, *prior_sd;
  // The sites' own; by group, the years' effects on fish and then those on
  // catches; the surveys' chance of capture.
  departures random;

  const int *first_row;       // by site, and one more for the end
  const double *usual_passes; // by site; 0 if its counts are not by pass

  const int *year, *survey; // by row; `survey` is -1 without passes
  const double *time;       // years from the middle of the site's record
  const double *widening;   // of the noise; 1 in an ordinary year
  const double *covariates; // by effect within row
  const int *surveyed, *effect_group;

  // By cell. `escapes` is how many passes the fish caught had escaped, in all.
  const double *caught, *caught_by_pass, *escapes;
  // By cell: the area counted without passes, then that fished in each pass.
  const double *area;
  const double *log_caught; // log(caught + 1/2)

  // The distinct catches of each group, and how often each occurs.
  int n_distinct[N_GROUPS];
  const double *distinct[N_GROUPS], *frequency[N_GROUPS];
} count_data;

// The unknowns, in order: those with priors, the departures, the cells.
static inline int count_unknowns(const count_data *data) {
  return data->n_priors + data->random.n + data->n_rows * data->n_stages;
}

// The unknowns, and then how each site ends: by stage the luck that lingers
// into the next year, and the share of its last stage that was in it a year
// before.
static inline int count_values(const count_data *data) {
  return count_unknowns(data) + data->n_sites * (data->n_stages + 1);
}

// One chain's working memory. An evaluation fills `value`, with each unknown as
// the equations use it; that of a cell is the log of its share.
typedef struct {
  const count_data *data;
  double *value;
  struct cell_work *cells;
} count_posterior;

size_t count_cell_bytes(const count_data *data);

// A log_density_function, whose context is a count_posterior.
double count_log_density(void *context, const double *position,
                         double *gradient);

#endif
