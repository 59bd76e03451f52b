// A part of a model is a law, which is code, and its parameters, which are
// data. Each part_*.c ends in the table of its laws.
#ifndef TROUTPOP_PART_H
#define TROUTPOP_PART_H

#include <math.h>

#include "drivers.h"
#include "fish.h"
#include "rate_table.h"
#include "weather.h"

enum { MAX_PARAMETERS = 16, MAX_TABLES = 2, MAX_LUCK = 4 };

enum {
  GROWTH,
  SURVIVAL,
  REPRODUCTION,
  RECRUITMENT,
  DISTURBANCE,
  TRAIT,
  IMMIGRATION,
  N_PARTS
};

// One interval, or one for each age from 1. A fixed value has equal limits.
typedef struct {
  int n;
  const double *lower, *upper;
  const double *sets; // if uncertain: set by set, lower limits and then upper
} parameter;

// The parameters of a part in one replicate, with their values this year.
typedef struct {
  parameter range[MAX_PARAMETERS];
  int n_varying, varying[MAX_PARAMETERS];
  // Each part has its own, so that scenarios with one seed meet the same good
  // and bad years in the parts they share.
  weather stream, luck_stream;
  // This year's draws for the law's own good and bad years, uniform from 0
  // to 1.
  int n_luck;
  double luck[MAX_LUCK];
  const rate_table *tables;
  double planned[3][MAX_AGE + 2];        // what the law's `plan` has worked out
  double drawn[MAX_AGE][MAX_PARAMETERS]; // by age, so that those used lie close
} part_year;

static inline double value(const part_year *part, int index) {
  return part->drawn[0][index];
}

// `age` must be 1 or more; the last age given stands for all older ones.
static inline double value_at(const part_year *part, int index, int age) {
  int n = part->range[index].n;
  return part->drawn[(age < n ? age : n) - 1][index];
}

// A lognormal factor with mean 1, from one of the year's draws.
static inline double lognormal_luck(const part_year *part, int draw,
                                    double sd) {
  return sd > 0 ? exp(sd * normal_quantile(part->luck[draw]) - sd * sd / 2) : 1;
}

// One year's spawning females, youngest first. `trait` and `young`, the
// recruits of each, are filled in if `by_mother` asks for them.
typedef struct {
  int n;
  double *length, *eggs, *trait, *young;
  double total_eggs;
  bool by_mother;
  int up_to_age[MAX_AGE + 1]; // how many are of this age or younger
} spawners;

typedef struct {
  double mortality;
  bool after_spawning, replaces_survival;
} flood_event;

typedef struct law law;

// What the laws may depend on. Numbers and densities are those of the census,
// after any stocking and harvest.
typedef struct {
  int year, first_age, max_age;
  int count[MAX_AGE + 1];           // by age
  double density, juvenile_density; // aged 1 and over, and aged 0
  // The share is of the area that the model began with. Drivers of capacity
  // have already scaled both.
  double area, area_share;
  double flood_survival;
  interval laying; // the result of laying_lengths()
  bool trait_matters;
  const law *const *laws; // of all the parts
  const part_year *parts;
  rate_factors factors;
  // The part of them that is due to a changed climate; NULL if no law asks, or
  // nothing is changed.
  const rate_factors *change;
  const batch_kernels *batch;
} surroundings;

// What this year's drivers multiply a rate by. Each law of survival and of
// recruitment applies this itself.
static inline double driven(const surroundings *around, driven_rate rate,
                            int age) {
  return around->factors.by_age[rate][age];
}

typedef struct {
  double density;
  double pace; // 1 in a usual year, and 0 for no growth
  bool trait_matters;
} growing_season;

struct law {
  const char *name;
  const char *parameters[MAX_PARAMETERS]; // in the order the kernel reads
  unsigned attributes; // a bit for each it needs beyond length and sex
  const char *tables[MAX_TABLES]; // users' functions, in the same manner
  int n_luck;                     // the draws that it needs each year
  // A law fills in the members of its own part.
  bool has_age_0;
  // Whether `grow` reads the early density, given the parameters.
  bool (*remembers_density)(const parameter *);
  // `newborn` and `grow` are given at most BLOCK fish at a time.
  void (*newborn)(const part_year *, const cohort *, int age,
                  const growing_season *, draws *);
  void (*grow)(const part_year *, const cohort *, int age,
               const growing_season *, draws *);
  // Optional: adapts what fish carry to the length they are about to be given.
  void (*resize)(const part_year *, const cohort *, int age, double length);
  // Optional, for survival, recruitment and immigration: runs once a year,
  // before spawning.
  void (*plan)(part_year *, const surroundings *);
  // Optional: the fish that join the survivors who have reached this age.
  double (*joining)(const part_year *, int age, int survivors, rng *);
  int (*survive)(const part_year *, cohort *, int age, const surroundings *,
                 draws *);
  // Optional: divides each score by the fish's chance of being mature.
  void (*maturity)(const part_year *, const cohort *, int age,
                   const surroundings *, double *score);
  void (*fecundity)(const part_year *, const spawners *, const surroundings *);
  interval (*laying_lengths)(const part_year *); // those with any eggs
  double (*recruits)(const part_year *, const spawners *, const surroundings *,
                     rng *);
  double (*rain)(const part_year *, weather *);
  flood_event (*flood)(const part_year *, double rain);
  // Changes traits that begin as copies of the mothers', whose mean is given.
  void (*inherit)(const part_year *, cohort *young, double mean, draws *);
  // The number of fish that arrive to enter the next census at this age.
  double (*immigrants)(const part_year *, int age, const surroundings *, rng *);
};

// Every trait law begins with these.
enum { AFFECTS_GROWTH, AFFECTS_SURVIVAL, FIRST_TRAIT_PARAMETER };

// Each table ends in a law with no name.
extern const law growth_laws[], survival_laws[], reproduction_laws[],
    recruitment_laws[], disturbance_laws[], trait_laws[], immigration_laws[];

// Takes the parameters of one set, and draws those of the first year from the
// part's streams, which must be seeded.
void part_start(part_year *part, const law *rule, const parameter *parameters,
                const rate_table *tables, int set);
void part_next_year(part_year *part);

static const interval no_length = {INFINITY, -INFINITY};

// The lengths that this year's law of eggs allows to spawn.
interval laying_lengths(const surroundings *around);

// The lengths at which a fish of this age could spawn this year. Where maturity
// is gradual, they begin where half are mature.
interval mature_lengths(const surroundings *around, int age);

// Lists the spawning females of every age in `found`, which has room for all.
void find_spawners(const surroundings *around, const cohort *by_age,
                   spawners *found, draws *random);
void lay_eggs(const surroundings *around, spawners *mothers);

#endif
