#include "call_river.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "call_ibm_model.h"

static void read_reaches(SEXP reaches, int years, river_model *river);
static void plan_tour(river_model *river);
static void read_actions(SEXP network, int years, river_model *river);

static int list_length(SEXP list, const char *name, int fewest, int most) {
  if (TYPEOF(list) != VECSXP || XLENGTH(list) < fewest ||
      XLENGTH(list) > most) {
    Rf_error("`%s` must be a list of %d to %d elements.", name, fewest, most);
  }
  return Rf_length(list);
}

void read_river(SEXP model, int years, river_model *result) {
  SEXP reaches = optional_element(model, "reaches");
  result->is_network = reaches != R_NilValue;
  int n = result->n_reaches =
      result->is_network ? list_length(reaches, "reaches", 1, MAX_REACHES) : 1;
  result->reaches = (reach_model *)R_alloc(n, sizeof(reach_model));
  memset(result->reaches, 0, n * sizeof(reach_model));
  if (!result->is_network) {
    read_ibm_model(model, years, &result->reaches->model);
    return;
  }
  read_reaches(reaches, years, result);
  plan_tour(result);
  result->movement = (movement_rule){
      doubles_in(model, "by_age", result->reaches->model.max_age + 1),
      double_in(model, "min_length_mm", 0, DBL_MAX),
      double_in(model, "crowding", 0, DBL_MAX),
      integer_in(model, "turns_back", 0, 1)};
  result->sharing = double_in(model, "sharing", 0, 1);
  read_actions(model, years, result);
}

// The first reach whose fish carry the same things, with the same meaning.
static int growth_kind(const river_model *river, int r) {
  const ibm_model *own = &river->reaches[r].model;
  int kind = 0;
  while (river->reaches[kind].model.laws[GROWTH] != own->laws[GROWTH] ||
         river->reaches[kind].model.attributes != own->attributes) {
    kind++;
  }
  return kind;
}

static void check_alike(const river_model *river, int r) {
  const ibm_model *own = &river->reaches[r].model,
                  *first = &river->reaches[0].model;
  if (own->first_age != first->first_age || own->max_age != first->max_age ||
      has_trait(own) != has_trait(first)) {
    Rf_error("The fish of reach %d do not match those of the others.", r + 1);
  }
}

static void read_by_length(SEXP reach, const char *name, double most,
                           float *chances) {
  const double *given = doubles_in(reach, name, N_LENGTH_CLASSES);
  for (int i = 0; i < N_LENGTH_CLASSES; i++) {
    if (!(given[i] <= most)) {
      Rf_error("`%s` must be at most %g.", name, most);
    }
    chances[i] = (float)given[i];
  }
}

static void read_reaches(SEXP reaches, int years, river_model *river) {
  int n = river->n_reaches;
  for (int r = 0; r < n; r++) {
    SEXP given = VECTOR_ELT(reaches, r);
    reach_model *reach = &river->reaches[r];
    read_ibm_model(list_element(given, "model"), years, &reach->model);
    if (integer_in(given, "empty", 0, 1)) {
      reach->model.founders.n = 0;
      reach->model.first_founder = NULL;
    }
    reach->below = integer_in(given, "below", 0, n) - 1;
    reach->first_tributary = reach->next_tributary = NO_REACH;
    reach->width = reach->junction_width =
        double_in(given, "width_m", DBL_MIN, DBL_MAX / MAX_REACHES);
    reach->pass_up = double_in(given, "pass_up", 0, 1);
    reach->pass_down = double_in(given, "pass_down", 0, 1);
    reach->downstream_share = double_in(given, "downstream_share", 0, 1);
    read_by_length(given, "leaving", INFINITY, reach->leaving);
    // If it were certain, a fish might swim for ever.
    read_by_length(given, "crossing", 0.9999, reach->crossing);
    reach->growth_kind = growth_kind(river, r);
    river->growth_differs |= reach->growth_kind > 0;
    reach->in_focus = integer_in(given, "in_focus", 0, 1);
    check_alike(river, r);
  }
  for (int r = n - 1; r >= 0; r--) {
    reach_model *reach = &river->reaches[r];
    if (reach->below != NO_REACH) {
      reach_model *below = &river->reaches[reach->below];
      reach->next_tributary = below->first_tributary;
      below->first_tributary = r;
      below->junction_width += reach->width;
    }
  }
}

// Reaches in a loop would never be come to.
static void plan_tour(river_model *river) {
  const reach_model *reaches = river->reaches;
  int n = 0;
  river->tour = (int *)R_alloc(river->n_reaches, sizeof(int));
  for (int mouth = 0; mouth < river->n_reaches; mouth++) {
    int r = reaches[mouth].below == NO_REACH ? mouth : NO_REACH;
    while (r != NO_REACH) {
      river->tour[n++] = r;
      int next = reaches[r].first_tributary;
      for (; next == NO_REACH && r != NO_REACH; r = reaches[r].below) {
        next = reaches[r].next_tributary;
      }
      r = next;
    }
  }
  if (n < river->n_reaches) {
    Rf_error("The reaches make a loop.");
  }
}

static transfer_action read_transfer(SEXP action, int years,
                                     const river_model *river) {
  int max_age = river->reaches->model.max_age;
  return (transfer_action){
      .active = integers_in(action, "active", years),
      .from = integer_in(action, "from", 1, river->n_reaches) - 1,
      .to = integer_in(action, "to", 1, river->n_reaches) - 1,
      .youngest = integer_in(action, "youngest", 0, max_age),
      .oldest = integer_in(action, "oldest", 0, max_age),
      .fish = double_in(action, "fish", 0, INFINITY),
      .max_share = double_in(action, "max_share", 0, 1),
      .min_length = double_in(action, "min_length_mm", 0, DBL_MAX),
      .below = double_in(action, "below", 0, INFINITY),
      .survival = double_in(action, "release_survival", 0, 1)};
}

static void read_actions(SEXP network, int years, river_model *river) {
  SEXP changes = list_element(network, "changes");
  river->n_changes =
      list_length(changes, "changes", 0, MAX_ACTIONS * MAX_REACHES);
  river->changes =
      (barrier_change *)R_alloc(river->n_changes, sizeof(barrier_change));
  for (int i = 0; i < river->n_changes; i++) {
    SEXP change = VECTOR_ELT(changes, i);
    river->changes[i] =
        (barrier_change){integer_in(change, "year", 1, INT_MAX) - 1,
                         integer_in(change, "reach", 1, river->n_reaches) - 1,
                         double_in(change, "pass_up", 0, 1),
                         double_in(change, "pass_down", 0, 1)};
  }
  SEXP transfers = list_element(network, "transfers");
  river->n_transfers = list_length(transfers, "transfers", 0, MAX_ACTIONS);
  for (int i = 0; i < river->n_transfers; i++) {
    river->transfers[i] = read_transfer(VECTOR_ELT(transfers, i), years, river);
  }
  SEXP debris = list_element(network, "debris");
  river->n_debris = list_length(debris, "debris", 0, MAX_ACTIONS);
  for (int i = 0; i < river->n_debris; i++) {
    SEXP flow = VECTOR_ELT(debris, i);
    river->debris[i] = (debris_action){
        integers_in(flow, "active", years),
        integers_in(flow, "strikes", river->n_reaches),
        double_in(flow, "chance", 0, 1), double_in(flow, "mortality", 0, 1)};
  }
}
