// The dynamics of fit_counts() for individual fish. There is a stage for each
// age, and the last holds all older fish. R/fit-counts-project.R is the same
// law for numbers of fish.
#include "part_stages.h"

#include "stage_luck.h"
#include "stage_source.h"

// The parameters of good and bad years, counted from a part's first.
enum { NOISE, YEAR_SD, OWN_MEMORY, YEAR_MEMORY, START_LUCK, N_LUCK_PARAMETERS };

enum {
  LAST_SURVIVAL,
  FRY_SURVIVAL,
  JUVENILE_SURVIVAL,
  USUAL,
  USUAL_FRY,
  YOUNG_COMPENSATION,
  ADULT_COMPENSATION,
  OLDER_LUCK,
  LEVEL_TREND = OLDER_LUCK + N_LUCK_PARAMETERS
};
enum { EGG_SURVIVAL, MAX_RECRUITS, FRY_LUCK };
enum { OLDER_IMMIGRANTS, FRY_IMMIGRANTS, SOURCE_EGGS };

// What a plan holds, by the age at which fish enter the next census: the fish
// there for each one that is a year younger now, the year's factor on all that
// enter, and the luck that lingers into next year's factor.
enum { RATE, FACTOR, NEXT_LUCK };

// The plan of immigration holds the arguments of advance_source().
enum { SOURCE_SHARE, SOURCE_SUPPLY };

// The factor on the usual numbers in this year, counted from 0.
static double level_in(const surroundings *around, int year) {
  double trend = around->laws[SURVIVAL]->plan == plan_stage_survival
                     ? value(&around->parts[SURVIVAL], LEVEL_TREND)
                     : 0;
  return trend == 0 ? 1 : fmin(fmax(exp(trend * year), 1e-12), largest_rise);
}

static double level_growth(const surroundings *around) {
  return level_in(around, around->year + 1) / level_in(around, around->year);
}

// The stream's area in units of 100 square metres, as the trend has left it.
static double habitat(const surroundings *around) {
  return around->area / 100 * level_in(around, around->year);
}

static double draw_shared(part_year *part, int first) {
  return value(part, first + YEAR_SD) * weather_normal(&part->luck_stream);
}

// Student's t on 5 degrees of freedom, by the method of Bailey (1994,
// Mathematics of Computation).
static double draw_noise(part_year *part) {
  double radius =
      sqrt(5 * (pow(local_draw(&part->luck_stream, FINE), -0.4) - 1));
  double angle = 6.283185307179586 * local_draw(&part->luck_stream, COARSE);
  return radius * cos(angle);
}

// The year's factor on the fish that enter the stage of this age. It notes the
// luck that will linger, in which the fit counts a flood as part of the noise
// of older fish.
static double draw_factor(part_year *part, const surroundings *around,
                          int first, int age, double shared) {
  double luck = around->year > 0
                    ? part->planned[NEXT_LUCK][age]
                    : value_at(part, first + START_LUCK, age > 0 ? age : 1);
  double scale = value(part, first + NOISE), noise = scale * draw_noise(part);
  double felt = noise;
  if (age > 0 && around->flood_survival < 1) {
    felt += log(fmax(around->flood_survival, 1e-12));
  }
  part->planned[NEXT_LUCK][age] =
      luck_left * luck + value(part, first + YEAR_MEMORY) * shared +
      value(part, first + OWN_MEMORY) * felt * ordinariness(felt, scale);
  return fmin(exp(shared + noise + luck), largest_boom);
}

static double fish_from(const surroundings *around, int youngest) {
  double all = 0;
  for (int age = youngest; age <= around->max_age; age++) {
    all += around->count[age];
  }
  return all;
}

// Those of the stage that begins at this age.
static double usual_fish(const part_year *part, const surroundings *around,
                         int age) {
  return (age == 0 ? value(part, USUAL_FRY) : value_at(part, USUAL, age)) *
         habitat(around);
}

// The fish of that stage, as a share of its usual ones.
static double stage_share(const part_year *part, const surroundings *around,
                          int age) {
  double fish =
      age < part->range[USUAL].n ? around->count[age] : fish_from(around, age);
  return fish / usual_fish(part, around, age);
}

// The largest factor on the stage of this age. Booms do not compound: the more
// fish there are to enter it or stay in it, the smaller that is.
static double largest_factor(const part_year *part, const surroundings *around,
                             int age) {
  double young = stage_share(part, around, age - 1);
  double ahead =
      fmax(young * relief(young, value(part, YOUNG_COMPENSATION)), 1);
  if (age == part->range[USUAL].n) {
    double own = stage_share(part, around, age);
    ahead = fmax(ahead, own * relief(own, value(part, ADULT_COMPENSATION)));
  }
  return largest_boom / ahead;
}

// `factor` is the year's for the last stage, which begins at `youngest`.
static void plan_last_stage(part_year *part, const surroundings *around,
                            int youngest, double factor) {
  double all = fish_from(around, youngest);
  double share = all / usual_fish(part, around, youngest);
  // The oldest fish all die, so the rest survive better than the stage does.
  double able = all - around->count[around->max_age];
  double rate = value(part, LAST_SURVIVAL) * factor *
                relief(share, value(part, ADULT_COMPENSATION)) *
                (able > 0 ? all / able : 0);
  bool open = around->laws[IMMIGRATION]->immigrants != NULL;
  for (int age = youngest; age < around->max_age; age++) {
    double own = rate * driven(around, DRIVES_SURVIVAL, age);
    part->planned[RATE][age + 1] = open ? own : fmin(own, 1);
    part->planned[FACTOR][age + 1] = 0;
  }
}

void plan_stage_survival(part_year *part, const surroundings *around) {
  int last = part->range[USUAL].n;
  double shared = draw_shared(part, OLDER_LUCK);
  double factor = 1;
  for (int age = 0; age < last && age < around->max_age; age++) {
    factor = fmin(draw_factor(part, around, OLDER_LUCK, age + 1, shared),
                  largest_factor(part, around, age + 1)) *
             level_growth(around);
    double share = stage_share(part, around, age);
    part->planned[FACTOR][age + 1] =
        factor * driven(around, DRIVES_SURVIVAL, age);
    part->planned[RATE][age + 1] =
        (age == 0 ? value(part, FRY_SURVIVAL)
                  : value_at(part, JUVENILE_SURVIVAL, age)) *
        relief(share, value(part, YOUNG_COMPENSATION)) *
        part->planned[FACTOR][age + 1];
  }
  if (last <= around->max_age) {
    plan_last_stage(part, around, last, factor);
  }
}

int survive_stages(const part_year *part, cohort *fish, int age,
                   const surroundings *around, draws *random) {
  (void)around;
  return cohort_thin(fish, part->planned[RATE][age + 1], random);
}

// Above a rate of 1 a cohort grows, by fish that the census had missed.
double missed_by_census(const part_year *part, int age, int survivors,
                        rng *stream) {
  double excess = part->planned[RATE][age] - 1;
  return excess > 0 ? rng_poisson(stream, survivors * excess) : 0;
}

void plan_stage_recruits(part_year *part, const surroundings *around) {
  double shared = draw_shared(part, FRY_LUCK);
  part->planned[FACTOR][0] = draw_factor(part, around, FRY_LUCK, 0, shared) *
                             level_growth(around) *
                             driven(around, DRIVES_RECRUITMENT, 0);
}

double stage_recruits(const part_year *part, const spawners *mothers,
                      const surroundings *around, rng *stream) {
  double uncrowded = value(part, EGG_SURVIVAL) * mothers->total_eggs;
  double survival =
      value(part, EGG_SURVIVAL) * part->planned[FACTOR][0] /
      (1 + uncrowded / (value(part, MAX_RECRUITS) * habitat(around)));
  if (!mothers->by_mother) {
    return rng_poisson(stream, survival * mothers->total_eggs);
  }
  double recruits = 0;
  for (int i = 0; i < mothers->n; i++) {
    mothers->young[i] = rng_poisson(stream, survival * mothers->eggs[i]);
    recruits += mothers->young[i];
  }
  return recruits;
}

static bool source_changes(const part_year *part, const surroundings *around) {
  bool lays = false;
  for (int age = 1; around->change != NULL && age <= part->range[SOURCE_EGGS].n;
       age++) {
    lays |= value_at(part, SOURCE_EGGS, age) > 0;
  }
  return lays && around->laws[SURVIVAL]->plan == plan_stage_survival &&
         around->laws[RECRUITMENT]->plan == plan_stage_recruits;
}

static source_law law_of_source(const part_year *part,
                                const surroundings *around) {
  const part_year *survival = &around->parts[SURVIVAL];
  // The local fry are this share of the most that eggs could give.
  double local = (value(survival, USUAL_FRY) - value(part, FRY_IMMIGRANTS)) /
                 value(&around->parts[RECRUITMENT], MAX_RECRUITS);
  int last = survival->range[USUAL].n;
  source_law source = {
      .last_stage = last,
      .max_age = around->max_age,
      .egg_compensation = fmin(fmax(local, 0), 1 - 1e-6),
      .young_compensation = value(survival, YOUNG_COMPENSATION),
      .adult_compensation = value(survival, ADULT_COMPENSATION)};
  double staying = value(survival, LAST_SURVIVAL);
  for (int age = 1; age <= around->max_age; age++) {
    source.usual[age] = age > last ? source.usual[age - 1] * staying
                                   : value_at(survival, USUAL, age) *
                                         (age == last ? 1 - staying : 1);
    source.eggs[age] = value_at(part, SOURCE_EGGS, age);
  }
  return source;
}

void plan_stage_immigrants(part_year *part, const surroundings *around) {
  for (int age = 0; around->year == 0 && age <= around->max_age; age++) {
    part->planned[SOURCE_SHARE][age] = part->planned[SOURCE_SUPPLY][age] = 1;
  }
  if (source_changes(part, around)) {
    source_law source = law_of_source(part, around);
    advance_source(&source, around->change, part->planned[SOURCE_SHARE],
                   part->planned[SOURCE_SUPPLY]);
  }
}

// Immigrants have shared the year, and its flood, with the local fish.
double stage_immigrants(const part_year *part, int age,
                        const surroundings *around, rng *stream) {
  if (age > part->range[OLDER_IMMIGRANTS].n) {
    return 0;
  }
  int local = age == 0 ? RECRUITMENT : SURVIVAL;
  bool staged = around->laws[local]->plan ==
                (age == 0 ? plan_stage_recruits : plan_stage_survival);
  double usual =
      age == 0 ? value(part, FRY_IMMIGRANTS)
               : value_at(part, OLDER_IMMIGRANTS, age) * around->flood_survival;
  return rng_poisson(
      stream, usual * habitat(around) * part->planned[SOURCE_SUPPLY][age] *
                  (staged ? around->parts[local].planned[FACTOR][age] : 1));
}
