// The kernels that choose among fish: who survives, moves or spawns. Each marks
// a whole group before it moves any, so that no fish waits on the fate of the
// one before it.

// The marks of a group that has `left` fish or more.
INLINE unsigned among_first(unsigned marks, int left) {
  return left < GROUP ? marks & ((1U << left) - 1) : marks;
}

// Moves the marked rows of the group at `first` down to `kept`, and returns the
// new number kept.
INLINE int close_up(double *const *arrays, unsigned used, int first, int kept,
                    unsigned marks) {
  int moved = 0;
  do {
    double *values = arrays[(unsigned)__builtin_ctz(used)];
    moved = copy_marked(values + kept, values + first, marks);
    used &= used - 1;
  } while (used != 0);
  return kept + moved;
}

INLINE unsigned marks_below(const double *score, double limit) {
  unsigned marks = 0;
  UNROLLED for (int j = 0; j < GROUP; j += WIDTH) {
    marks |= marks_of((bits)(load(score + j) < limit)) << j;
  }
  return marks;
}

TARGET static int keep_below(double *const *arrays, unsigned used,
                             const double *score, double limit, int n) {
  int kept = 0;
  for (int i = 0; i < n; i += GROUP) {
    unsigned marks = marks_below(score + i, limit);
    kept = close_up(arrays, used, i, kept, among_first(marks, n - i));
  }
  return kept;
}

TARGET static int keep_by_chance(rng_lanes *lanes, double *const *arrays,
                                 unsigned used, double chance, int n) {
  generators own;
  load_lanes(&own, lanes);
  int kept = 0;
  for (int i = 0; i < n; i += GROUP) {
    unsigned marks = 0;
    UNROLLED for (int j = 0; j < GROUP; j += FLOATS) {
      marks |= marks_of_words(next_fates(&own, j, chance)) << j;
    }
    kept = close_up(arrays, used, i, kept, among_first(marks, n - i));
  }
  store_lanes(&own, lanes);
  return kept;
}

INLINE doubles log_survival(const trait_survival *rule, int i) {
  doubles own = every(-rule->rate);
  if (rule->mature.lower <= rule->mature.upper) {
    own = pick(within(load(rule->length + i), rule->mature), own * rule->cost,
               own);
  }
  return rule->trait != NULL ? own * load(rule->trait + i) : own;
}

TARGET static int keep_by_trait(rng_lanes *lanes, double *const *arrays,
                                unsigned used, const trait_survival *given,
                                int n) {
  const trait_survival rule = *given;
  generators own;
  load_lanes(&own, lanes);
  int kept = 0;
  for (int i = 0; i < n; i += GROUP) {
    unsigned marks = 0;
    UNROLLED for (int j = 0; j < GROUP; j += FLOATS) {
      floats chance =
          (float)rule.factor *
          rough_exponential(narrow(log_survival(&rule, i + j),
                                   log_survival(&rule, i + j + WIDTH)));
      marks |= marks_of_words(next_floats(&own, j) < chance) << j;
    }
    kept = close_up(arrays, used, i, kept, among_first(marks, n - i));
  }
  store_lanes(&own, lanes);
  return kept;
}

TARGET static int keep_by_length(rng_lanes *lanes, double *const *arrays,
                                 unsigned used, const logistic_chance *given,
                                 int n) {
  const logistic_chance rule = *given;
  generators own;
  load_lanes(&own, lanes);
  int kept = 0;
  for (int i = 0; i < n; i += GROUP) {
    unsigned marks = 0;
    UNROLLED for (int j = 0; j < GROUP; j += FLOATS) {
      const double *length = rule.length + i + j;
      floats odds_against = rough_exponential(
          narrow(rule.steepness * (rule.midpoint - load(length)),
                 rule.steepness * (rule.midpoint - load(length + WIDTH))));
      floats score = next_floats(&own, j) * (1 + odds_against);
      marks |= marks_of_words(score < 1) << j;
    }
    kept = close_up(arrays, used, i, kept, among_first(marks, n - i));
  }
  store_lanes(&own, lanes);
  return kept;
}

// Lists the marked places of the group at `first`, and counts them. It may
// spoil the rest of a group at `to`.
INLINE int list_marked(int32_t *to, int first, unsigned marks) {
  typedef int32_t four __attribute__((vector_size(16), aligned(4)));
  static const int32_t places[16][4] = {
      {0},    {0},       {1},       {0, 1},      {2},    {0, 2},
      {1, 2}, {0, 1, 2}, {3},       {0, 3},      {1, 3}, {0, 1, 3},
      {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
  four start = (four){0} + first;
  UNROLLED for (int j = 0; j < GROUP; j += 4) {
    *(four *)(to + __builtin_popcount(marks & ((1U << j) - 1))) =
        *(const four *)places[marks >> j & 15] + (start + j);
  }
  return __builtin_popcount(marks);
}

TARGET static int list_by_length(rng_lanes *lanes, const shortlist *to,
                                 const rising_chance *given, int n) {
  const rising_chance rule = *given;
  const shortlist out = *to;
  generators own;
  load_lanes(&own, lanes);
  int found = 0;
  for (int i = 0; i < n; i += GROUP) {
    unsigned marks = 0;
    UNROLLED for (int j = 0; j < GROUP; j += FLOATS) {
      const double *length = rule.length + i + j;
      floats rough = narrow(load(length), load(length + WIDTH));
      floats drawn = next_floats(&own, j);
      *(stored_floats *)(out.length + i + j) = rough;
      *(stored_floats *)(out.luck + i + j) = drawn;
      floats chance = held_within(rule.intercept, rule.highest,
                                  rule.intercept + rule.slope * rough);
      marks |= marks_of_words(drawn < chance) << j;
    }
    found += list_marked(out.listed + found, out.first + i,
                         among_first(marks, n - i));
  }
  store_lanes(&own, lanes);
  return found;
}

TARGET static int copy_females(double *lengths, double *traits,
                               const spawning_rule *given, int n) {
  const spawning_rule rule = *given;
  int found = 0;
  for (int i = 0; i < n; i += GROUP) {
    unsigned marks = 0;
    UNROLLED for (int j = 0; j < GROUP; j += WIDTH) {
      marks |= marks_of((bits)(load(rule.female + i + j) > 0.0) &
                        within(load(rule.length + i + j), rule.mature))
               << j;
    }
    if (rule.score != NULL) {
      marks &= marks_below(rule.score + i, 1);
    }
    marks = among_first(marks, n - i);
    if (rule.trait != NULL) {
      copy_marked(traits + found, rule.trait + i, marks);
    }
    found += copy_marked(lengths + found, rule.length + i, marks);
  }
  return found;
}
