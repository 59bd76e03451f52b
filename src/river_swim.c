#include "river_swim.h"

#include <float.h>
#include <math.h>

#include "river_route.h"

static inline int length_class(float length) {
  const float last = N_LENGTH_CLASSES - 1;
  float classes = length * (1.0F / LENGTH_CLASS_MM);
  classes = classes > 0 ? classes : 0;
  return (int)(classes < last ? classes : last);
}

// Up to BLOCK fish of one reach, of any ages, side by side. A cohort has too
// few swimmers for a loop of its own to pay.
typedef struct {
  int n, n_listed;
  float shortest; // of the fish that may leave; negative if any may
  float length[BLOCK + BATCH_PADDING], luck[BLOCK + BATCH_PADDING];
  // Those that might leave: each is its age times BLOCK, plus its index here.
  int32_t listed[BLOCK + BATCH_PADDING];
  // By age. An index here plus the offset is the place in the cohort.
  float eagerness[MAX_AGE + 1];
  int offset[MAX_AGE + 1];
} line_up;

// Where all have one chance and lie in random order, the last so many of a
// cohort are as random a choice as any.
static int list_last(draws *random, const shortlist *out,
                     const rising_chance *chance, int n) {
  int listed = random->batch->count_tosses(&random->lanes, chance->highest, n);
  for (int i = n - listed; i < n; i++) {
    out->listed[i - (n - listed)] = out->first + i;
    out->length[i] = (float)chance->length[i];
    out->luck[i] = chance->highest * (float)coarse_draw(&random->single);
  }
  return listed;
}

// Looking up the chance of every fish would be slow, so a kernel first lists
// the few whose luck is below a line that lies above all those chances.
static void join_line_up(line_up *line, reach_state *home, int age, int first,
                         int n) {
  const cohort *group = &home->fish.cohorts[age];
  float eagerness = line->eagerness[age];
  const rising_chance *above = &home->above_exits;
  rising_chance at_most = {
      group->attribute[FISH_LENGTH] + first, eagerness * above->intercept,
      eagerness * above->slope, eagerness * above->highest};
  shortlist out = {line->listed + line->n_listed, age * BLOCK + line->n,
                   line->length + line->n, line->luck + line->n};
  draws *random = &home->fish.random;
  bool alike = line->shortest < 0 && at_most.slope == 0 &&
               at_most.highest < 1 && group->in_random_order && n == group->n;
  line->n_listed +=
      alike ? list_last(random, &out, &at_most, n)
            : random->batch->list_by_length(&random->lanes, &out, &at_most, n);
  line->offset[age] = first - line->n;
  line->n += n;
}

// The listed fish that do get out, from the last down.
typedef struct {
  int n;
  int32_t listed[BLOCK];
  journey ways[BLOCK];
} swimmers;

// No branch depends on a fish's luck, which could not be predicted.
static void choose_swimmers(const line_up *line, const reach_state *home,
                            swimmers *chosen) {
  int n = 0;
  for (int c = line->n_listed - 1; c >= 0; c--) {
    unsigned listed = line->listed[c];
    float length = line->length[listed % BLOCK],
          luck = line->luck[listed % BLOCK];
    int size = length_class(length);
    const exit_chances *own = &home->exits[size];
    float sets_out = line->eagerness[listed / BLOCK] * own->setting_out;
    sets_out = sets_out < 1 ? sets_out : 1;
    // The same draw says which way it goes.
    chosen->ways[n].leaves_by = &home->ends[luck >= sets_out * own->going_down];
    chosen->ways[n].length_class = size;
    chosen->listed[n] = (int32_t)listed;
    n += (luck < sets_out * own->getting_out) & (length >= line->shortest);
  }
  chosen->n = n;
}

ALWAYS_INLINE bool take_chosen(river_state *river, int home,
                               const line_up *line, const swimmers *chosen,
                               unsigned used) {
  arrivals *by_reach = arrivals_of(river, river->year);
  cohort *cohorts = river->reaches[home].fish.cohorts;
  for (int i = 0, n = chosen->n; i < n; i++) {
    unsigned listed = chosen->listed[i], age = listed / BLOCK;
    traveller *fish =
        new_arrival(&by_reach[chosen->ways[i].reach], (int)age, home);
    if (fish == NULL) {
      return false;
    }
    take_fish(&cohorts[age], (int)(listed % BLOCK) + line->offset[age], fish,
              used);
  }
  return true;
}

static bool send_off(river_state *river, int r, line_up *line) {
  reach_state *home = &river->reaches[r];
  swimmers chosen;
  choose_swimmers(line, home, &chosen);
  follow_routes(river, chosen.ways, chosen.n);
  home->row[MOVED_OUT] += chosen.n;
  line->n = line->n_listed = 0;
  unsigned used = home->fish.model->attributes;
  return used == WITH_CURVE ? take_chosen(river, r, line, &chosen, WITH_CURVE)
         : used == WITH_DENSITY
             ? take_chosen(river, r, line, &chosen, WITH_DENSITY)
             : take_chosen(river, r, line, &chosen, used);
}

bool swim_off(river_state *river, int r) {
  reach_state *home = &river->reaches[r];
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
  line_up line;
  line.n = line.n_listed = 0;
  line.shortest =
      rule->min_length > 0 ? (float)fmin(rule->min_length, FLT_MAX) : -INFINITY;
  for (int age = 0; age <= all->model->max_age; age++) {
    line.eagerness[age] = (float)(crowded * rule->by_age[age]);
    int end = rule->by_age[age] > 0 ? all->cohorts[age].n : 0;
    for (; end > 0; end -= BLOCK) {
      int n = end < BLOCK ? end : BLOCK;
      if (line.n + n > BLOCK && !send_off(river, r, &line)) {
        return false;
      }
      join_line_up(&line, home, age, end - n, n);
    }
  }
  return send_off(river, r, &line);
}
