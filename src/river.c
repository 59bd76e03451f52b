#include "river.h"

#include <stdlib.h>

#include "ibm.h"
#include "river_arrive.h"
#include "river_carry.h"
#include "river_route.h"
#include "river_swim.h"

ibm_status river_begin_year(river_state *river) {
  river->alive = river->deaths = river->steps = 0;
  for (int i = 0; i < river->model->n_changes; i++) {
    const barrier_change *change = &river->model->changes[i];
    if (change->year == river->year) {
      river->reaches[change->reach].link =
          (passability){change->pass_up, change->pass_down};
      river->barriers_changed = true;
    }
  }
  return !river->barriers_changed || map_turnings(river) ? IBM_OK
                                                         : IBM_OUT_OF_MEMORY;
}

static ibm_status live_phases(reach_state *reach, year_phase first,
                              year_phase last) {
  ibm_status status = IBM_OK;
  for (year_phase phase = first; phase <= last && status == IBM_OK; phase++) {
    reach->sky.moment++;
    status = population_phase(&reach->fish, phase, reach->row);
  }
  return status;
}

// A debris flow takes the year's young with the rest.
static void strike_with_debris(river_state *river, int r) {
  reach_state *reach = &river->reaches[r];
  for (int i = 0; i < river->model->n_debris; i++) {
    const debris_action *flow = &river->model->debris[i];
    if (flow->strikes[r] && rng_uniform(&reach->debris_stream) < flow->chance &&
        flow->active[river->year]) {
      for (int age = 0; age <= reach->fish.model->max_age; age++) {
        reach->row[DEATHS] +=
            cohort_thin(&reach->fish.cohorts[age], 1 - flow->mortality,
                        &reach->fish.random);
      }
      reach->row[FLOOD_MORTALITY] +=
          (1 - reach->row[FLOOD_MORTALITY]) * flow->mortality;
    }
  }
}

static bool loses_fish_to_carrying(const river_state *river, int r) {
  for (int i = 0; i < river->model->n_transfers; i++) {
    const transfer_action *action = &river->model->transfers[i];
    if (action->from == r && action->active[river->year]) {
      return true;
    }
  }
  return false;
}

ibm_status reach_begin_year(river_state *river, int r) {
  reach_state *reach = &river->reaches[r];
  reach->fish.scratch = river->scratch;
  ibm_status status = live_phases(reach, BEGIN_YEAR, RECRUIT);
  river->scratch = reach->fish.scratch;
  reach->fish.scratch = (buffer){0};
  if (status != IBM_OK) {
    return status;
  }
  strike_with_debris(river, r);
  river->alive += population_size(&reach->fish, 0);
  river->deaths += reach->row[DEATHS];
  // The river's totals are returned as integers, so deaths need a limit too.
  if (river->alive > reach->plan->model.max_fish || river->deaths > 1e9) {
    return IBM_TOO_MANY_FISH;
  }
  return loses_fish_to_carrying(river, r) || swim_off(river, r)
             ? IBM_OK
             : IBM_OUT_OF_MEMORY;
}

// Fish are carried off before any swim. Whether they are depends on the census
// of another reach, so their own reach has waited for this.
static bool carry_then_swim(river_state *river, int r) {
  for (int i = 0; i < river->model->n_transfers; i++) {
    const transfer_action *action = &river->model->transfers[i];
    if (action->from == r && action->active[river->year] &&
        river->reaches[action->to].row[ABUNDANCE] < action->below &&
        !carry_off(river, action)) {
      return false;
    }
  }
  return swim_off(river, r);
}

ibm_status river_end_turns(river_state *river) {
  for (int r = 0; r < river->model->n_reaches; r++) {
    if (loses_fish_to_carrying(river, r) && !carry_then_swim(river, r)) {
      return IBM_OUT_OF_MEMORY;
    }
  }
  river->year++;
  return IBM_OK;
}

static void choose_weather(const river_model *model, reach_state *reach) {
  reach->sky.shared = rng_uniform(&reach->sharing_stream) < model->sharing;
}

// The end of a year draws the next one's parameters, under the next's weather.
ibm_status reach_finish_year(river_state *river, int r) {
  reach_state *reach = &river->reaches[r];
  ibm_status status = settle_arrivals(river, r);
  if (status == IBM_OK) {
    status = live_phases(reach, RECRUIT + 1, END_YEAR - 1);
  }
  choose_weather(river->model, reach);
  return status == IBM_OK ? live_phases(reach, END_YEAR, END_YEAR) : status;
}

static void seed_reach(const river_model *model, reach_state *reach,
                       stream_owner owner) {
  rng_seed(&reach->sharing_stream, owner.seed, owner.replicate,
           stream_number(owner, SHARING_STREAM));
  rng_seed(&reach->debris_stream, owner.seed, owner.replicate,
           stream_number(owner, DEBRIS_STREAM));
  reach->sky = (river_weather){
      .key = rng_key(owner.seed, owner.replicate, RIVER_WEATHER_STREAM)};
  choose_weather(model, reach);
}

static bool allocate_river(river_state *river, size_t n) {
  river->reaches = calloc(n, sizeof(reach_state));
  river->rows = calloc(2 * n * N_COLUMNS, sizeof(double));
  river->arriving = calloc(2 * n, sizeof(arrivals));
  return river->reaches != NULL && river->rows != NULL &&
         river->arriving != NULL && draws_reserve(&river->random, BLOCK);
}

ibm_status river_found(river_state *river, const river_model *model, int seed,
                       int replicate) {
  river->model = model;
  river->year = 0;
  river->barriers_changed = river->turnings == NULL || model->n_changes > 0;
  if (river->reaches == NULL && !allocate_river(river, model->n_reaches)) {
    return IBM_OUT_OF_MEMORY;
  }
  if (model->is_network) {
    river->random.batch = model->reaches->model.batch;
    draws_seed(&river->random, seed, replicate, ROUTE_STREAM);
    river->places = rng_key(seed, replicate, PLACE_STREAM);
  }
  ibm_status status = IBM_OK;
  double alive = 0;
  for (int r = 0; r < model->n_reaches && status == IBM_OK; r++) {
    const reach_model *plan = &model->reaches[r];
    reach_state *reach = &river->reaches[r];
    stream_owner owner = {seed, replicate, r, NULL};
    if (model->is_network) {
      seed_reach(model, reach, owner);
      owner.sky = &reach->sky;
    }
    reach->plan = plan;
    reach->link = (passability){plan->pass_up, plan->pass_down};
    status = population_found(&reach->fish, &plan->model, owner);
    alive += population_size(&reach->fish, 0);
    status = alive > plan->model.max_fish ? IBM_TOO_MANY_FISH : status;
  }
  return status;
}

void river_free(river_state *river) {
  for (int r = 0; river->reaches != NULL && r < river->model->n_reaches; r++) {
    population_free(&river->reaches[r].fish);
  }
  free(river->reaches);
  free(river->turnings);
  free(river->rows);
  for (int i = 0; river->arriving != NULL && i < 2 * river->model->n_reaches;
       i++) {
    free(river->arriving[i].fish);
  }
  free(river->arriving);
  free(river->scratch.values);
  draws_free(&river->random);
  *river = (river_state){0};
}
