#include "river_swim.h"

#include <float.h>
#include <math.h>

#include "river_route.h"

// Up to BLOCK fish that get out of one reach, of any ages: a cohort has too few
// for a loop of its own to pay. Each is listed as its age times BLOCK plus an
// index, which with the offset of that age gives its place in its cohort. Those
// of one age come from the last down.
typedef struct {
  int n, offset[MAX_AGE + 1];
  int32_t listed[BLOCK];
  journey ways[BLOCK];
} swimmers;

// Up to BLOCK fish of one reach side by side, and those of them that might
// leave, listed in the same manner.
typedef struct {
  int n, n_listed;
  float eagerness[MAX_AGE + 1];
  float length[BLOCK + BATCH_PADDING], luck[BLOCK + BATCH_PADDING];
  int32_t listed[BLOCK + BATCH_PADDING];
} line_up;

static bool all_are_alike(const movement_rule *rule, const population *all);
static bool swim_by_count(river_state *river, int r, double crowded);
static bool swim_by_length(river_state *river, int r, double crowded);

bool swim_off(river_state *river, int r) {
  const reach_state *home = &river->reaches[r];
  if (home->above_exits.highest == 0) {
    return true;
  }
  const movement_rule *rule = &river->model->movement;
  const population *all = &home->fish;
  double crowded = 1;
  if (rule->crowding > 0) {
    crowded +=
        rule->crowding * population_density(all, population_size(all, 1));
    crowded = fmin(crowded, 1e30); // within single precision
  }
  return all_are_alike(rule, all) ? swim_by_count(river, r, crowded)
                                  : swim_by_length(river, r, crowded);
}

static inline int length_class(float length) {
  const float last = N_LENGTH_CLASSES - 1;
  float classes = length * (1.0F / LENGTH_CLASS_MM);
  classes = classes > 0 ? classes : 0;
  return (int)(classes < last ? classes : last);
}

ALWAYS_INLINE bool take_swimmers(river_state *river, int home,
                                 const swimmers *chosen, unsigned used) {
  arrivals *by_reach = arrivals_of(river, river->year);
  cohort *cohorts = river->reaches[home].fish.cohorts;
  for (int i = 0, n = chosen->n; i < n; i++) {
    unsigned listed = chosen->listed[i], age = listed / BLOCK;
    traveller *fish =
        new_arrival(&by_reach[chosen->ways[i].reach], (int)age, home);
    if (fish == NULL) {
      return false;
    }
    take_fish(&cohorts[age], (int)(listed % BLOCK) + chosen->offset[age], fish,
              used);
  }
  return true;
}

// Leaves `chosen` empty.
static bool send_off(river_state *river, int r, swimmers *chosen) {
  follow_routes(river, chosen->ways, chosen->n);
  river->reaches[r].row[MOVED_OUT] += chosen->n;
  unsigned used = river->model->reaches[r].model.attributes;
  bool ok = used == WITH_CURVE ? take_swimmers(river, r, chosen, WITH_CURVE)
            : used == WITH_DENSITY
                ? take_swimmers(river, r, chosen, WITH_DENSITY)
                : take_swimmers(river, r, chosen, used);
  chosen->n = 0;
  return ok;
}

// Where a share moves --------------------------------------------------------

// Where every length has one chance and the fish lie in random order, the last
// so many of a cohort are as random a choice as any.
static bool all_are_alike(const movement_rule *rule, const population *all) {
  bool alike = !rule->turns_back && rule->min_length == 0;
  for (int age = 0; alike && age <= all->model->max_age; age++) {
    alike = all->cohorts[age].in_random_order || all->cohorts[age].n == 0;
  }
  return alike;
}

static int count_swimmers(reach_state *home, int age, double eagerness) {
  draws *random = &home->fish.random;
  int n = home->fish.cohorts[age].n;
  double sets_out = eagerness * home->exits->setting_out;
  double chance = (sets_out < 1 ? sets_out : 1) * home->exits->getting_out;
  if (n == 0 || chance == 0) {
    return 0;
  }
  return chance < 1 ? random->batch->count_tosses(&random->lanes, chance, n)
                    : n;
}

static void choose_last(reach_state *home, int age, int n, swimmers *chosen) {
  const cohort *group = &home->fish.cohorts[age];
  const double *length = group->attribute[FISH_LENGTH] + group->n - n;
  double down = home->exits->going_down / home->exits->getting_out;
  rng stream = home->fish.random.single; // a copy can stay in registers
  chosen->offset[age] = group->n - n;
  for (int i = n - 1, at = chosen->n; i >= 0; i--, at++) {
    chosen->listed[at] = age * BLOCK + i;
    chosen->ways[at].leaves_by = &home->ends[coarse_draw(&stream) >= down];
    chosen->ways[at].length_class = length_class((float)length[i]);
  }
  chosen->n += n;
  home->fish.random.single = stream;
}

// All ages are counted first, so that the processor need not wait for each
// count.
static bool swim_by_count(river_state *river, int r, double crowded) {
  reach_state *home = &river->reaches[r];
  int max_age = home->fish.model->max_age, leaving[MAX_AGE + 1];
  for (int age = 0; age <= max_age; age++) {
    leaving[age] =
        count_swimmers(home, age, crowded * river->model->movement.by_age[age]);
  }
  swimmers chosen;
  chosen.n = 0;
  for (int age = 0; age <= max_age; age++) {
    for (int left = leaving[age]; left > 0; left -= BLOCK) {
      int n = left < BLOCK ? left : BLOCK;
      if (chosen.n + n > BLOCK && !send_off(river, r, &chosen)) {
        return false;
      }
      choose_last(home, age, n, &chosen);
    }
  }
  return send_off(river, r, &chosen);
}

// Where each fish has its own chance -----------------------------------------

// Looking up the chance of every fish would be slow, so a kernel first lists
// the few whose luck is below a line that lies above all those chances.
static void join_line_up(line_up *line, reach_state *home, int age, int first,
                         int n) {
  float eagerness = line->eagerness[age];
  const rising_chance *above = &home->above_exits;
  rising_chance at_most = {
      home->fish.cohorts[age].attribute[FISH_LENGTH] + first,
      eagerness * above->intercept, eagerness * above->slope,
      eagerness * above->highest};
  shortlist out = {line->listed + line->n_listed, age * BLOCK + line->n,
                   line->length + line->n, line->luck + line->n};
  draws *random = &home->fish.random;
  line->n_listed +=
      random->batch->list_by_length(&random->lanes, &out, &at_most, n);
  line->n += n;
}

// Sends off the listed fish that do get out, and leaves the line empty. No
// branch depends on a fish's luck, which could not be predicted.
static bool clear_line_up(river_state *river, int r, line_up *line,
                          swimmers *chosen) {
  const reach_state *home = &river->reaches[r];
  double min_length = river->model->movement.min_length;
  float shortest =
      min_length > 0 ? (float)fmin(min_length, FLT_MAX) : -INFINITY;
  int n = 0;
  for (int c = line->n_listed - 1; c >= 0; c--) {
    unsigned listed = line->listed[c];
    float length = line->length[listed % BLOCK];
    float luck = line->luck[listed % BLOCK];
    int size = length_class(length);
    const exit_chances *own = &home->exits[size];
    float sets_out = line->eagerness[listed / BLOCK] * own->setting_out;
    sets_out = sets_out < 1 ? sets_out : 1;
    // The same draw says which way it goes.
    chosen->ways[n].leaves_by = &home->ends[luck >= sets_out * own->going_down];
    chosen->ways[n].length_class = size;
    chosen->listed[n] = (int32_t)listed;
    n += (luck < sets_out * own->getting_out) & (length >= shortest);
  }
  chosen->n = n;
  line->n = line->n_listed = 0;
  return send_off(river, r, chosen);
}

static bool swim_by_length(river_state *river, int r, double crowded) {
  reach_state *home = &river->reaches[r];
  const double *by_age = river->model->movement.by_age;
  swimmers chosen;
  line_up line;
  line.n = line.n_listed = 0;
  for (int age = 0; age <= home->fish.model->max_age; age++) {
    line.eagerness[age] = (float)(crowded * by_age[age]);
    for (int end = by_age[age] > 0 ? home->fish.cohorts[age].n : 0; end > 0;
         end -= BLOCK) {
      int n = end < BLOCK ? end : BLOCK;
      if (line.n + n > BLOCK && !clear_line_up(river, r, &line, &chosen)) {
        return false;
      }
      chosen.offset[age] = end - n - line.n;
      join_line_up(&line, home, age, end - n, n);
    }
  }
  return clear_line_up(river, r, &line, &chosen);
}
