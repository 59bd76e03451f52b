// Fish of one age, as an array per attribute. A new attribute is one more name
// in the enum: storage and death follow.
#ifndef TROUTPOP_FISH_H
#define TROUTPOP_FISH_H

#include <stdbool.h>

#include "rng.h"

enum {
  FISH_ID,
  FISH_FEMALE, // 1 or 0
  FISH_LENGTH,
  FISH_TRAIT,     // inherited; 1 in a model without one
  FISH_ASYMPTOTE, // of the fish's own von Bertalanffy curve
  FISH_DECAY,     // exp(-k) of that curve
  N_FISH_ATTRIBUTES
};

typedef struct {
  int n, capacity;
  double early_density; // fish per m2 when these were underyearlings
  double *attribute[N_FISH_ATTRIBUTES];
} cohort;

// Appends `n` fish with blank attributes and points `added` at just those.
// Returns false, with the fish untouched, when memory runs out.
bool cohort_add(cohort *fish, int n, cohort *added);

// Each fish survives with this probability. Returns the number that died.
int cohort_thin(cohort *fish, double survival, rng *stream);

// The same with a probability for each fish.
int cohort_thin_each(cohort *fish, const double *survival, rng *stream);

double cohort_mean(const cohort *fish, int attribute);
void cohort_free(cohort *fish);

#endif
