// The state of one replicate of a river.
#ifndef TROUTPOP_RIVER_STATE_H
#define TROUTPOP_RIVER_STATE_H

#include "population.h"
#include "river_model.h"
#include "river_traveller.h"

typedef struct {
  double up, down;
} passability;

// One thing that a fish may do at the end of a reach. An end's turnings lie
// together, and a uniform draw takes the first whose `up_to` is above it.
typedef struct turning {
  double up_to;
  const float *crossing;      // by length: the chance of coming to another end
  const struct turning *next; // the first turning of that other end
  int reach;                  // that the fish is then in
} turning;

typedef struct {
  turning *first_turning;
  double passing; // the chance that a fish which comes to it leaves the reach
} reach_end;

enum { LOWER_END, UPPER_END };

// For one class of length: the chance of setting out, the share of those fish
// that get out of the reach, and the share that do so at its lower end.
typedef struct {
  float setting_out, getting_out, going_down;
} exit_chances;

typedef struct {
  const reach_model *plan;
  double *row; // the latest census and the events that followed it
  river_weather sky;
  rng sharing_stream, debris_stream;
  passability link; // at its lower end
  reach_end ends[2];
  rising_chance above_exits; // a line nowhere below the chance of getting out
  population fish;
  exit_chances exits[N_LENGTH_CLASSES];
} reach_state;

typedef struct {
  const river_model *model;
  int year; // from 0
  reach_state *reaches;
  // Both are kept for this year and the last, since a reach begins one before
  // the next reach has finished the other.
  double *rows;
  arrivals *arriving;
  turning *turnings;
  bool barriers_changed; // since the turnings were worked out
  buffer scratch;        // lent to each reach, to list its spawners
  draws random;          // for the routes of travellers
  uint64_t places;       // the key that draws their places in their new cohorts
  double alive, deaths;  // of the reaches that have begun this year
  double steps;          // turnings taken this year, as a measure of work
} river_state;

static inline double *reach_row(const river_state *river, int year, int r) {
  size_t place = (size_t)(year % 2) * river->model->n_reaches + r;
  return river->rows + place * N_COLUMNS;
}

// The reach whose turn is number `turn` this year. Neighbours follow each
// other, and each year starts where the last ended, so that much is still in
// the cache.
static inline int reach_in_turn(const river_state *river, int turn) {
  const river_model *model = river->model;
  return model->tour[river->year % 2 == 0 ? turn : model->n_reaches - 1 - turn];
}

// By reach.
static inline arrivals *arrivals_of(const river_state *river, int year) {
  return river->arriving + (size_t)(year % 2) * river->model->n_reaches;
}

#endif
