#include "river_route.h"

#include <math.h>
#include <stdlib.h>

// Distances are exponential, so a fish that enters a reach has the same chance
// of crossing it however far it has come. All take one step before any takes
// the next, with no branch on an outcome, which could not be predicted.
void follow_routes(river_state *river, journey *journeys, int n) {
  journey *swimming[BLOCK];
  const turning *ahead[BLOCK];
  float crossing[BLOCK];
  double *luck = draw_uniforms(&river->random, 2 * n);
  for (int i = 0; i < n; i++) { // the first step is known to be a way out
    swimming[i] = &journeys[i];
    ahead[i] = journeys[i].leaves_by->first_turning;
    luck[i] *= journeys[i].leaves_by->passing;
  }
  while (n > 0) {
    for (int i = 0; i < n; i++) {
      const turning *taken = ahead[i];
      taken += (luck[i] > taken[0].up_to) + (luck[i] > taken[1].up_to);
      while (luck[i] > taken->up_to) { // only where four or more reaches meet
        taken++;
      }
      swimming[i]->reach = taken->reach;
      ahead[i] = taken->next;
      crossing[i] = taken->crossing[swimming[i]->length_class];
    }
    int going_on = 0; // a loop apart, so that no step waits on the one before
    for (int i = 0; i < n; i++) {
      swimming[going_on] = swimming[i];
      ahead[going_on] = ahead[i];
      going_on += luck[n + i] < crossing[i] ? 1 : 0;
    }
    river->steps += n;
    n = going_on;
    luck = n > 0 ? draw_uniforms(&river->random, 2 * n) : NULL;
  }
}

// The reaches of a junction are the one below it, and then its tributaries.
static int next_branch(const reach_model *reaches, int junction, int branch) {
  return branch == junction ? reaches[junction].first_tributary
                            : reaches[branch].next_tributary;
}

static int junction_at(const reach_model *reaches, int reach, int end) {
  return end == LOWER_END ? reaches[reach].below : reach;
}

// A fish chooses a branch by its width, and must pass the links on the way.
static double branch_chance(const river_state *river, int junction, int here,
                            int branch) {
  const reach_model *reaches = river->model->reaches;
  double all = reaches[junction].junction_width;
  double choice = all - reaches[here].width;
  // Not every fish of a wide reach finds a narrow one. This makes the exchange
  // between equally dense reaches equal both ways.
  if (river->model->movement.turns_back) {
    choice = fmax(choice, all - reaches[branch].width);
  }
  return reaches[branch].width / choice *
         (here != junction ? river->reaches[here].link.down : 1) *
         (branch != junction ? river->reaches[branch].link.up : 1);
}

static turning heading_for(const river_state *river, int reach, int end,
                           double up_to) {
  return (turning){up_to, river->model->reaches[reach].crossing,
                   river->reaches[reach].ends[end].first_turning, reach};
}

static void map_end(river_state *river, int here, int end) {
  static const float stops[N_LENGTH_CLASSES] = {0};
  const reach_model *reaches = river->model->reaches;
  turning *next = river->reaches[here].ends[end].first_turning;
  int junction = junction_at(reaches, here, end);
  double leaves = 0;
  for (int branch = junction; branch != NO_REACH;
       branch = next_branch(reaches, junction, branch)) {
    if (branch != here) {
      leaves += branch_chance(river, junction, here, branch);
      *next++ = heading_for(river, branch,
                            branch == junction ? LOWER_END : UPPER_END, leaves);
    }
  }
  // The rest turn back or stop. That is listed twice, since a fish always looks
  // at two turnings.
  next[0] = heading_for(river, here, !end, INFINITY);
  next[0].crossing = river->model->movement.turns_back ? next->crossing : stops;
  next[1] = next[0];
  river->reaches[here].ends[end].passing = leaves;
}

// The margin allows for rounding in single precision.
static rising_chance line_above(const exit_chances *by_length) {
  const float margin = 1.0001F;
  rising_chance line = {0};
  for (int i = 0; i < N_LENGTH_CLASSES; i++) {
    float chance = margin * by_length[i].setting_out * by_length[i].getting_out;
    if (i == 0) {
      line.intercept = chance;
    } else {
      line.slope = fmaxf(line.slope, (chance - line.intercept) /
                                         ((float)i * LENGTH_CLASS_MM));
    }
    line.highest = fmaxf(line.highest, chance);
  }
  return line;
}

// A fish that only swims to and fro in its own reach need never be taken from
// its cohort. Its chances of getting out in the end are geometric series.
static void map_exits(reach_state *reach, bool turns_back) {
  const reach_model *plan = reach->plan;
  double lower = reach->ends[LOWER_END].passing;
  double upper = reach->ends[UPPER_END].passing;
  double down = plan->downstream_share, up = 1 - down;
  for (int i = 0; i < N_LENGTH_CLASSES; i++) {
    double crossing = turns_back ? plan->crossing[i] : 0;
    double back_up = (1 - lower) * crossing, back_down = (1 - upper) * crossing;
    double rounds = 1 / (1 - back_up * back_down);
    double going_down = (down + up * back_down) * rounds * lower;
    double going_up = (up + down * back_up) * rounds * upper;
    reach->exits[i] = (exit_chances){
        plan->leaving[i], (float)(going_down + going_up), (float)going_down};
  }
  reach->above_exits = line_above(reach->exits);
}

static int count_turnings(const reach_model *reaches, int here, int end) {
  int junction = junction_at(reaches, here, end), n = 2;
  for (int branch = junction; branch != NO_REACH;
       branch = next_branch(reaches, junction, branch)) {
    n += branch != here;
  }
  return n;
}

static bool place_turnings(river_state *river) {
  const reach_model *reaches = river->model->reaches;
  size_t n = 0;
  for (int r = 0; r < river->model->n_reaches; r++) {
    n += count_turnings(reaches, r, LOWER_END) +
         count_turnings(reaches, r, UPPER_END);
  }
  turning *next = river->turnings = n > 0 ? malloc(n * sizeof(turning)) : NULL;
  for (int r = 0; next != NULL && r < river->model->n_reaches; r++) {
    for (int end = LOWER_END; end <= UPPER_END; end++) {
      river->reaches[r].ends[end].first_turning = next;
      next += count_turnings(reaches, r, end);
    }
  }
  return river->turnings != NULL;
}

bool map_turnings(river_state *river) {
  if (river->turnings == NULL && !place_turnings(river)) {
    return false;
  }
  for (int r = 0; r < river->model->n_reaches; r++) {
    map_end(river, r, LOWER_END);
    map_end(river, r, UPPER_END);
    map_exits(&river->reaches[r], river->model->movement.turns_back);
  }
  river->barriers_changed = false;
  return true;
}
