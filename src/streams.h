// The numbers of a replicate's random streams. Changing one changes every
// seeded result, so a new purpose takes a number that is still free.
#ifndef TROUTPOP_STREAMS_H
#define TROUTPOP_STREAMS_H

enum {
  // Weather: the rain, the yearly values of each part's parameters, and the
  // choice of a recorded year, for drivers and capacity limits.
  RAIN_STREAM = 1,
  GROWTH_STREAM = 2,
  SURVIVAL_STREAM = 3,
  REPRODUCTION_STREAM = 4,
  RECRUITMENT_STREAM = 5,
  DISTURBANCE_STREAM = 6,
  TRAIT_STREAM = 7,
  RECORD_STREAM = 8,
  // The fates of the fish take this stream and the 16 after it.
  FISH_STREAM = 9,
  IDENTITY_STREAM = 26,
  IMMIGRATION_STREAM = 42,
  // A part's good and bad years take this plus the part's number, up to 63.
  FIRST_LUCK_STREAM = 48,
  // A river: its shared weather, whether a reach has that in a year, and
  // debris flows.
  RIVER_WEATHER_STREAM = 80,
  SHARING_STREAM = 81,
  DEBRIS_STREAM = 82,
  // Where moving fish go: this stream and the 16 after it.
  ROUTE_STREAM = 83,
  PLACE_STREAM = 100, // where they lie in their new cohorts
  // Each reach of a river adds this much again, so all numbers stay below it.
  STREAMS_PER_REACH = 256
};

// Whose streams they are. Replicates count from 1, and reaches from 0.
typedef struct {
  int seed, replicate, reach;
  const struct river_weather *sky; // NULL in a single stream
} stream_owner;

static inline int stream_number(stream_owner owner, int purpose) {
  return owner.reach * STREAMS_PER_REACH + purpose;
}

#endif
