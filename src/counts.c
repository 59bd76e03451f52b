// Each site is followed forwards through its years for the log density, and
// then backwards for the gradient. A "pull" on a quantity is the derivative of
// the log density with respect to it.
#include "counts.h"

#include <Rmath.h>
#include <string.h>

#include "counts_terms.h"
#include "stage_luck.h"

struct cell_work {
  double share;      // of the usual level
  double expected;   // that share before the year's noise
  double noise;      // the log of their ratio, less shared effects and luck
  double noise_pull; // from the density of the noise alone
  double luck, next_luck; // that lingers into this year, and into the next
  double ordinariness;
  double stayers; // of the last stage: those not new to it, as a share of usual
  guide steer;
  catch_term catch;
};
typedef struct cell_work cell_work;

// One evaluation. `pull` is on `value`, until departures are converted.
typedef struct {
  const count_data *data;
  const double *position;
  double *value, *pull;
  cell_work *cells;
  int first_level, first_own, first_year, first_season, first_survey,
      first_cell;
  double shares[N_SHARES];          // the first parameters, from 0 to 1
  double share_pulls[N_SHARES];     // on those shares
  double survey_variance[N_GROUPS]; // the squared CV of a survey
  log_sum total;
} evaluation;

typedef struct {
  int index;
  double trend, young_trend, noise[N_GROUPS], capture_logit[N_GROUPS];
  double log_seen[N_GROUPS], seen_slope[N_GROUPS]; // in its usual passes
  double log_level[MAX_STAGES];
  bad_year_law bad_year;
  double noise_pull[N_GROUPS]; // on the logs
} site_work;

// By stage, the pulls that a year hands back to the one before.
typedef struct {
  double share[MAX_STAGES], next_luck[MAX_STAGES], stayers;
} later_pulls;

static void find_shares(evaluation *run);
static void convert_share_pulls(evaluation *run);
static void add_priors(evaluation *run);
static void add_departures(evaluation *run);
static void convert_departure_pulls(evaluation *run);
static void add_survey_constants(evaluation *run);
static site_work start_site(const evaluation *run, int site);
static void follow_year(evaluation *run, site_work *site, int row);
static void note_ending(evaluation *run, int site);
static void retrace_year(evaluation *run, site_work *site, int row,
                         later_pulls *later);

double count_log_density(void *context, const double *position,
                         double *gradient) {
  const count_posterior *posterior = context;
  const count_data *data = posterior->data;
  for (int i = 0; i < N_SHARED; i++) {
    if (!(fabs(position[i]) < 12)) { // far beyond any prior
      return -INFINITY;
    }
  }
  evaluation run = {data,     position,         posterior->value,
                    gradient, posterior->cells, .total = {0, 1}};
  run.first_level = N_SHARED + data->n_effects;
  run.first_own = data->n_priors;
  run.first_year = run.first_own + N_OWN * data->n_sites;
  run.first_season = run.first_year + N_GROUPS * data->n_years;
  run.first_survey = run.first_season + N_GROUPS * data->n_years;
  run.first_cell = data->n_priors + data->random.n;
  memset(gradient, 0, run.first_cell * sizeof(double));
  add_priors(&run);
  add_departures(&run);
  add_survey_constants(&run);
  find_shares(&run);

  for (int s = 0; s < data->n_sites; s++) {
    site_work site = start_site(&run, s);
    for (int row = data->first_row[s]; row < data->first_row[s + 1]; row++) {
      follow_year(&run, &site, row);
    }
    note_ending(&run, s);
    later_pulls later = {{0}, {0}, 0};
    for (int row = data->first_row[s + 1]; row-- > data->first_row[s];) {
      retrace_year(&run, &site, row, &later);
    }
    for (int group = 0; group < N_GROUPS; group++) {
      gradient[SITE_NOISE + group] += site.noise_pull[group];
      gradient[run.first_own + N_OWN * s + OWN_NOISE] += site.noise_pull[group];
    }
  }

  convert_share_pulls(&run);
  convert_departure_pulls(&run);
  return log_sum_value(run.total);
}

size_t count_cell_bytes(const count_data *data) {
  return (size_t)data->n_rows * data->n_stages * sizeof(cell_work);
}

// In a closed stream crowding may do nothing to survival, which a logit could
// never say. There a stage's compensation is tanh(position), but at least 0.
static bool may_be_none(const count_data *data, int which) {
  return data->closed &&
         (which == YOUNG_COMPENSATION || which == ADULT_COMPENSATION);
}

static void find_shares(evaluation *run) {
  const count_data *data = run->data;
  for (int i = 0; i < N_SHARES; i++) {
    bool shut = data->closed && i >= IMMIGRANT_SHARE && i < EGG_COMPENSATION;
    run->shares[i] = may_be_none(data, i) ? fmax(tanh(run->position[i]), 0)
                     : shut               ? 0
                                          : inverse_logit(run->position[i]);
  }
}

static void convert_share_pulls(evaluation *run) {
  for (int i = 0; i < N_SHARES; i++) {
    double share = run->shares[i], pull = run->share_pulls[i];
    if (!may_be_none(run->data, i)) {
      run->pull[i] += pull * share * (1 - share);
    } else if (share > 0) {
      run->pull[i] += pull * (1 - share * share);
    }
  }
}

static void add_priors(evaluation *run) {
  const count_data *data = run->data;
  for (int i = 0; i < data->n_priors; i++) {
    run->value[i] = run->position[i];
    double z = (run->position[i] - data->prior_mean[i]) / data->prior_sd[i];
    if (i == TREND) { // on 3 degrees of freedom
      run->total.sum -= 2 * log1p(z * z / 3);
      run->pull[i] -= 4 * z / (3 + z * z) / data->prior_sd[i];
    } else {
      run->total.sum -= z * z / 2;
      run->pull[i] -= z / data->prior_sd[i];
    }
  }
}

static void shared_sds(const evaluation *run, double *sd) {
  for (int i = 0; i < N_SHARED; i++) {
    sd[i] = exp(run->position[i]);
  }
}

// The sampler moves each departure in units of its likely spread given the
// data. Its step then need not change as the standard deviation does.
static void add_departures(evaluation *run) {
  const departures *random = &run->data->random;
  double sd[N_SHARED];
  shared_sds(run, sd);
  for (int i = 0; i < random->n; i++) {
    double own = sd[random->sd[i]], z = run->position[run->first_own + i];
    double unknown = 1 / (1 + own * own * random->information[i]);
    double root = sqrt(unknown);
    run->value[run->first_own + i] = z * own * root;
    add_log(&run->total, root);
    run->total.sum -= z * z * unknown / 2;
  }
}

static void convert_departure_pulls(evaluation *run) {
  const departures *random = &run->data->random;
  double sd[N_SHARED];
  shared_sds(run, sd);
  for (int i = 0; i < random->n; i++) {
    int at = run->first_own + i;
    double own = sd[random->sd[i]], z = run->position[at];
    double unknown = 1 / (1 + own * own * random->information[i]);
    double inward = z * unknown;
    run->pull[random->sd[i]] += run->pull[at] * run->value[at] * unknown +
                                (z * inward - 1) * (1 - unknown);
    run->pull[at] = run->pull[at] * own * sqrt(unknown) - inward;
  }
}

// The gamma functions of the negative binomial, once for each distinct catch.
static void add_survey_constants(evaluation *run) {
  const count_data *data = run->data;
  for (int group = 0; group < N_GROUPS; group++) {
    run->survey_variance[group] = exp(2 * run->position[SURVEY_NOISE + group]);
    double size = 1 / run->survey_variance[group], log_size = log(size);
    double at_zero = lgammafn(size), slope_at_zero = digamma(size);
    for (int i = 0; i < data->n_distinct[group]; i++) {
      double caught = data->distinct[group][i];
      double times = data->frequency[group][i];
      run->total.sum +=
          times * (lgammafn(caught + size) - at_zero - caught * log_size);
      run->pull[SURVEY_NOISE + group] -=
          2 * times *
          (size * (digamma(caught + size) - slope_at_zero) - caught);
    }
  }
}

// A level is sampled as the catch of the site's usual passes, which the data
// fix whatever the chance of capture is.
static site_work start_site(const evaluation *run, int index) {
  const count_data *data = run->data;
  const double *value = run->value;
  const double *own = value + run->first_own + (size_t)N_OWN * index;
  site_work site = {.index = index, .trend = value[TREND] + own[OWN_TREND]};
  site.young_trend = site.trend + own[OWN_YOUNG_TREND];
  double passes = data->usual_passes[index];
  for (int group = 0; group < N_GROUPS; group++) {
    site.noise[group] = exp(value[SITE_NOISE + group] + own[OWN_NOISE]);
    site.capture_logit[group] = value[CAPTURE + group] + own[OWN_CAPTURE];
    if (passes > 0) {
      double capture = inverse_logit(site.capture_logit[group]);
      double missed = pow(1 - capture, passes);
      site.log_seen[group] = log1p(-missed);
      site.seen_slope[group] = passes * capture * missed / (1 - missed);
    }
  }
  for (int k = 0; k < data->n_stages; k++) {
    site.log_level[k] = value[run->first_level + index * data->n_stages + k] -
                        site.log_seen[k > 0];
  }
  site.bad_year = bad_years(data->n_stages - 1, site.noise[OLDER],
                            bad_year_loss, bad_year_sd);
  return site;
}

// Fish that are new to the last stage may be too young to lay their share.
static double egg_share(const evaluation *run, const cell_work *cells) {
  const count_data *data = run->data;
  int last = data->n_stages - 1;
  double eggs = data->egg_share[last] * run->shares[SPAWNING_DELAY] *
                (cells[last].stayers - cells[last].share);
  for (int k = 1; k < data->n_stages; k++) {
    eggs += data->egg_share[k] * cells[k].share;
  }
  return eggs;
}

// The share of stage `k` that last year's cells would give in an average year.
static double expected_share(const evaluation *run, const cell_work *before,
                             int k) {
  const double *shares = run->shares;
  double local =
      k == 0 ? compensate(egg_share(run, before), shares[EGG_COMPENSATION])
             : compensate(before[k - 1].share, shares[YOUNG_COMPENSATION]);
  double entering = local + shares[IMMIGRANT_SHARE + (k > 0)] * (1 - local);
  if (k < run->data->n_stages - 1) {
    return entering;
  }
  double staying = compensate(before[k].share, shares[ADULT_COMPENSATION]);
  return entering + shares[ADULT_SURVIVAL] * (staying - entering);
}

// Passes pulls on expected_share(), and on the log of what the last stage keeps
// of its own, to the parameters and to last year's cells.
static void pull_expected_share(evaluation *run, const cell_work *before, int k,
                                double pull, double staying_pull,
                                later_pulls *later) {
  double *share_pulls = later->share;
  const count_data *data = run->data;
  const double *shares = run->shares;
  int which = k == 0 ? EGG_COMPENSATION : YOUNG_COMPENSATION;
  compensation local = compensate_slopes(
      k == 0 ? egg_share(run, before) : before[k - 1].share, shares[which]);
  if (k == data->n_stages - 1) {
    double survival = shares[ADULT_SURVIVAL];
    compensation staying =
        compensate_slopes(before[k].share, shares[ADULT_COMPENSATION]);
    run->share_pulls[ADULT_SURVIVAL] +=
        pull * (staying.value - local.value -
                shares[IMMIGRANT_SHARE + (k > 0)] * (1 - local.value));
    staying_pull = pull * survival + staying_pull / staying.value;
    run->share_pulls[ADULT_COMPENSATION] += staying_pull * staying.by_strength;
    share_pulls[k] += staying_pull * staying.by_share;
    pull *= 1 - survival;
  }
  run->share_pulls[IMMIGRANT_SHARE + (k > 0)] += pull * (1 - local.value);
  pull *= 1 - shares[IMMIGRANT_SHARE + (k > 0)];
  run->share_pulls[which] += pull * local.by_strength;
  if (k > 0) {
    share_pulls[k - 1] += pull * local.by_share;
    return;
  }
  for (int j = 1; j < data->n_stages; j++) {
    share_pulls[j] += pull * local.by_share * data->egg_share[j];
  }
  int last = data->n_stages - 1;
  pull *= local.by_share * data->egg_share[last];
  run->share_pulls[SPAWNING_DELAY] +=
      pull * (before[last].stayers - before[last].share);
  later->stayers = pull * shares[SPAWNING_DELAY];
  share_pulls[last] -= later->stayers;
}

// The noise of fry is wide enough as it is to need no more than doubling.
static double noise_scale(const evaluation *run, const site_work *site, int row,
                          int group) {
  double widening = run->data->widening[row];
  return site->noise[group] * (group == FRY && widening > 2 ? 2 : widening);
}

// The density of a row's noise. For older fish it is a mixture of ordinary and
// bad years. A loss in a year without a survey is put down to the next year
// with one: the counts cannot date it, and the sampler is slow to move it.
static void add_noise(evaluation *run, site_work *site, int row) {
  int n_stages = run->data->n_stages;
  cell_work *cells = run->cells + (size_t)row * n_stages;
  noise_term fry =
      ordinary_noise(cells[0].noise, noise_scale(run, site, row, FRY));
  noise_term terms[MAX_STAGES];
  double ordinary = 1, noise[MAX_STAGES] = {0};
  for (int k = 1; k < n_stages; k++) {
    noise[k] = cells[k].noise;
    terms[k] = ordinary_noise(noise[k], noise_scale(run, site, row, OLDER));
    ordinary *= terms[k].density;
  }
  bad_year_term bad = {0};
  double chance = 0;
  if (run->data->widening[row] == 1 && run->data->surveyed[row]) {
    chance = run->shares[BAD_YEAR_CHANCE];
    bad = bad_year_noise(&site->bad_year, noise + 1);
  }
  double density = ordinary + chance * (bad.density - ordinary);
  add_log(&run->total, fry.density * density);
  double was_bad = chance * bad.density / density;
  if (chance > 0) {
    run->share_pulls[BAD_YEAR_CHANCE] += (bad.density - ordinary) / density;
  }
  cells[0].noise_pull = fry.by_noise;
  site->noise_pull[FRY] += fry.by_log_scale;
  site->noise_pull[OLDER] += was_bad * bad.by_log_scale;
  for (int k = 1; k < n_stages; k++) {
    cells[k].noise_pull =
        (1 - was_bad) * terms[k].by_noise +
        was_bad * (bad.common_slope - noise[k]) * site->bad_year.precision;
    site->noise_pull[OLDER] += (1 - was_bad) * terms[k].by_log_scale;
  }
}

static int year_effect(const evaluation *run, int row, int group) {
  return run->first_year + N_GROUPS * run->data->year[row] + group;
}

// Part of a year's shared effect and of a stage's own noise lingers. The noise
// of a year that the user excluded does not.
static void linger(const evaluation *run, cell_work *cell, int row, int group,
                   double scale) {
  cell->ordinariness =
      run->data->widening[row] > 2 ? 0 : ordinariness(cell->noise, scale);
  cell->next_luck =
      luck_left * cell->luck +
      run->shares[OWN_MEMORY + group] * cell->noise * cell->ordinariness +
      run->shares[YEAR_MEMORY + group] *
          run->value[year_effect(run, row, group)];
}

// Passes a pull on `next_luck` to the parameters and to the year's effect, and
// returns its pull on the noise.
static double pull_lingering(evaluation *run, site_work *site,
                             const cell_work *cell, int row, int group,
                             double pull) {
  int year = year_effect(run, row, group);
  run->share_pulls[YEAR_MEMORY + group] += pull * run->value[year];
  run->pull[year] += pull * run->shares[YEAR_MEMORY + group];
  pull *= cell->ordinariness;
  run->share_pulls[OWN_MEMORY + group] += pull * cell->noise;
  pull *= run->shares[OWN_MEMORY + group];
  site->noise_pull[group] += 2 * pull * cell->noise * (1 - cell->ordinariness);
  return pull * (2 * cell->ordinariness - 1);
}

static void follow_year(evaluation *run, site_work *site, int row) {
  const count_data *data = run->data;
  int n_stages = data->n_stages, survey = data->survey[row];
  double shift[N_GROUPS];
  capture_chance capture[N_GROUPS] = {{0}};
  for (int group = 0; group < N_GROUPS; group++) {
    shift[group] = run->value[year_effect(run, row, group)];
    if (survey >= 0) {
      capture[group] = capture_from_logit(
          site->capture_logit[group] + run->value[run->first_survey + survey]);
    }
  }
  for (int e = 0; e < data->n_effects; e++) {
    shift[data->effect_group[e]] +=
        run->value[N_SHARED + e] *
        data->covariates[(size_t)row * data->n_effects + e];
  }
  bool first = row == data->first_row[site->index];
  for (int k = 0; k < n_stages; k++) {
    int group = k > 0;
    size_t at = (size_t)row * n_stages + k;
    cell_work *cell = run->cells + at;
    cell->expected = first ? 1 : expected_share(run, cell - k - n_stages, k);
    cell->luck = first ? 0 : cell[-n_stages].next_luck;
    double predicted = log(cell->expected) + shift[group] + cell->luck;
    double fished_slope = 0, log_usual = 0, information = 0;
    double fished =
        effective_area(data->area + at * (data->n_passes + 1), data->n_passes,
                       capture[group].p, &fished_slope);
    if (fished > 0) {
      double trend = k < n_stages - 1 ? site->young_trend : site->trend;
      log_usual =
          site->log_level[k] + trend * data->time[row] +
          run->value[run->first_season + N_GROUPS * data->year[row] + group];
      information =
          (data->caught[at] + 0.5) /
          (1 + (data->caught[at] + 0.5) * run->survey_variance[group]);
    }
    double log_fished = fished > 0 ? log(fished) : 0;
    double scale = noise_scale(run, site, row, group);
    cell->noise = steer_noise(
        &cell->steer, run->position[run->first_cell + at], scale,
        data->log_caught[at] - log_usual - log_fished - predicted, information);
    add_log(&run->total, cell->steer.spread);
    linger(run, cell, row, group, scale);
    double log_share = predicted + cell->noise;
    run->value[run->first_cell + at] = log_share;
    cell->share = cell->stayers = exp(log_share);
    if (!first && k == n_stages - 1) {
      cell->stayers *=
          compensate(cell[-n_stages].share, run->shares[ADULT_COMPENSATION]) /
          cell->expected;
    }
    cell->catch = (catch_term){0};
    if (fished > 0) {
      cell->catch = count_catch(&run->total, data->caught[at],
                                data->caught_by_pass[at], data->escapes[at],
                                log_usual + log_share, fished, fished_slope,
                                capture[group], run->survey_variance[group]);
    }
  }
  add_noise(run, site, row);
}

static void note_ending(evaluation *run, int site) {
  const count_data *data = run->data;
  int n = data->n_stages;
  const cell_work *cells =
      run->cells + (size_t)(data->first_row[site + 1] - 1) * n;
  double *ending = run->value + count_unknowns(data) + (size_t)site * (n + 1);
  for (int k = 0; k < n; k++) {
    ending[k] = cells[k].next_luck;
  }
  ending[n] =
      run->shares[ADULT_SURVIVAL] * cells[n - 1].stayers / cells[n - 1].share;
}

// `later` comes with next year's pulls on this year, and leaves with this
// year's on last year.
static void retrace_year(evaluation *run, site_work *site, int row,
                         later_pulls *later) {
  const count_data *data = run->data;
  int n_stages = data->n_stages, survey = data->survey[row];
  const cell_work *cells = run->cells + (size_t)row * n_stages;
  double *own = run->pull + run->first_own + (size_t)N_OWN * site->index;
  double predicted_pulls[MAX_STAGES], shift_pulls[N_GROUPS] = {0};
  int last = n_stages - 1;
  double stayers_pull = later->stayers * cells[last].stayers; // on their log
  for (int k = 0; k < n_stages; k++) {
    int group = k > 0;
    const cell_work *cell = cells + k;
    double pull = later->share[k] * cell->share + cell->catch.by_log_density +
                  (k == last) * stayers_pull;
    later->share[k] = 0;
    double lingering =
        pull_lingering(run, site, cell, row, group, later->next_luck[k]);
    guide_pulls steered =
        pull_guide(&cell->steer, pull + cell->noise_pull + lingering);
    run->pull[run->first_cell + row * n_stages + k] = steered.position;
    site->noise_pull[group] += steered.log_scale;
    predicted_pulls[k] = pull - steered.surprise;
    shift_pulls[group] += predicted_pulls[k];
    later->next_luck[k] = predicted_pulls[k] + luck_left * later->next_luck[k];
    if (cell->steer.information == 0) {
      continue;
    }
    run->pull[SURVEY_NOISE + group] +=
        cell->catch.by_log_cv - 2 * run->survey_variance[group] *
                                    cell->steer.information *
                                    steered.log_information;
    double level_pull = cell->catch.by_log_density - steered.surprise;
    run->pull[run->first_level + site->index * n_stages + k] += level_pull;
    run->pull[run->first_season + N_GROUPS * data->year[row] + group] +=
        level_pull;
    run->pull[TREND] += level_pull * data->time[row];
    own[OWN_TREND] += level_pull * data->time[row];
    own[OWN_YOUNG_TREND] += (k < last) * level_pull * data->time[row];
    double capture_pull =
        cell->catch.by_capture - steered.surprise * cell->catch.area_slope;
    if (survey >= 0) {
      run->pull[run->first_survey + survey] += capture_pull;
    }
    capture_pull -= level_pull * site->seen_slope[group];
    run->pull[CAPTURE + group] += capture_pull;
    own[OWN_CAPTURE] += capture_pull;
  }
  for (int group = 0; group < N_GROUPS; group++) {
    run->pull[year_effect(run, row, group)] += shift_pulls[group];
  }
  for (int e = 0; e < data->n_effects; e++) {
    run->pull[N_SHARED + e] +=
        shift_pulls[data->effect_group[e]] *
        data->covariates[(size_t)row * data->n_effects + e];
  }
  for (int k = 0; k < n_stages && row > data->first_row[site->index]; k++) {
    double pull = predicted_pulls[k] - (k == last) * stayers_pull;
    pull_expected_share(run, cells - n_stages, k, pull / cells[k].expected,
                        stayers_pull, later);
  }
}
