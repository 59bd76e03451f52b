// A river as the engine takes it: reaches, how they join, and how fish move
// among them. A single stream is a river of one reach. All arrays belong to the
// caller.
#ifndef TROUTPOP_RIVER_MODEL_H
#define TROUTPOP_RIVER_MODEL_H

#include "ibm_model.h"

enum { MAX_REACHES = 2000, NO_REACH = -1 };

// Movement is tabulated by length, and the last class takes all longer fish.
enum { N_LENGTH_CLASSES = 80, LENGTH_CLASS_MM = 10 };

// A reach's tributaries all join it at its upper end, which is its junction.
typedef struct {
  ibm_model model;
  int below, first_tributary, next_tributary; // the last is of `below`
  double width, junction_width; // the latter sums it and its tributaries
  double pass_up, pass_down;    // of the link at its lower end, at the start
  double downstream_share;      // of the fish that set out from it
  // By class of length: the chance of setting out, and of swimming right
  // through.
  float leaving[N_LENGTH_CLASSES], crossing[N_LENGTH_CLASSES];
  int growth_kind; // equal where fish carry the same growth curve
  bool in_focus;   // whether it counts in the river's totals
} reach_model;

typedef struct {
  const double *by_age; // multiplies the chance of leaving
  double min_length, crowding;
  // Whether a fish that cannot go on turns back and swims the rest of its
  // distance, which leaves an even density even. Otherwise it stops.
  bool turns_back;
} movement_rule;

// From `year` on, the link below `reach` has these passabilities.
typedef struct {
  int year, reach;
  double pass_up, pass_down;
} barrier_change;

// Fish caught in one reach and carried to another.
typedef struct {
  const int *active; // by year
  int from, to, youngest, oldest;
  double fish, max_share, min_length, below, survival;
} transfer_action;

typedef struct {
  const int *active;  // by year
  const int *strikes; // by reach
  double chance, mortality;
} debris_action;

typedef struct {
  int n_reaches;
  reach_model *reaches;
  // The reaches from the mouth up, each followed by all that lies above it.
  int *tour;
  bool is_network;     // whether results are kept for each reach too
  bool growth_differs; // whether there is more than one `growth_kind`
  movement_rule movement;
  double sharing; // the chance that a reach has the river's weather in a year
  int n_changes, n_transfers, n_debris;
  barrier_change *changes;
  transfer_action transfers[MAX_ACTIONS];
  debris_action debris[MAX_ACTIONS];
} river_model;

#endif
