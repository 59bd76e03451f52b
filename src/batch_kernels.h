// The kernels of batch.h at any WIDTH, on which no result may depend. Those for
// the census and for growth are here.
#include "batch_math.h"

#include "batch_random.h"

#include "batch_choose.h"

// There are eight running sums at every WIDTH, so that rounding is the same.
enum { SUMS = 8 };

INLINE double grand_total(const doubles *running) {
  double sums[SUMS];
  UNROLLED for (int j = 0; j < SUMS; j += WIDTH) {
    store(sums + j, running[j / WIDTH]);
  }
  return ((sums[0] + sums[4]) + (sums[2] + sums[6])) +
         ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

// The vector at `i`, with `filler` in place of what lies past the last value.
INLINE doubles load_or(const double *values, int i, int n, doubles filler) {
  return pick(before(n - i), load(values + i), filler);
}

TARGET static double sum(const double *values, int n) {
  doubles running[SUMS / WIDTH];
  int whole = n & -GROUP;
  UNROLLED for (int j = 0; j < SUMS; j += WIDTH) {
    running[j / WIDTH] = load_or(values, whole + j, n, every(0)) +
                         load_or(values, whole + SUMS + j, n, every(0));
  }
  for (int i = 0; i < whole; i += GROUP) {
    UNROLLED for (int j = 0; j < SUMS; j += WIDTH) {
      running[j / WIDTH] += load(values + i + j) + load(values + i + SUMS + j);
    }
  }
  return grand_total(running);
}

TARGET static moments describe(const double *values, int n) {
  double mean = sum(values, n) / n;
  doubles squares[SUMS / WIDTH], first = every(values[0]);
  doubles low = first, high = first;
  int whole = n & -SUMS;
  UNROLLED for (int j = 0; j < SUMS; j += WIDTH) {
    doubles gap = load_or(values, whole + j, n, every(mean)) - mean;
    squares[j / WIDTH] = gap * gap;
    low = smaller(low, load_or(values, whole + j, n, first));
    high = larger(high, load_or(values, whole + j, n, first));
  }
  for (int i = 0; i < whole; i += SUMS) {
    UNROLLED for (int j = 0; j < SUMS; j += WIDTH) {
      doubles x = load(values + i + j);
      squares[j / WIDTH] += (x - mean) * (x - mean);
      low = smaller(low, x);
      high = larger(high, x);
    }
  }
  moments found = {mean, grand_total(squares), low[0], high[0]};
  UNROLLED for (int j = 1; j < WIDTH; j++) {
    found.min = low[j] < found.min ? low[j] : found.min;
    found.max = high[j] > found.max ? high[j] : found.max;
  }
  return found;
}

TARGET static void exponentials(double *out, const double *x, double rate,
                                int n) {
  for (int i = 0; i < n; i += WIDTH) {
    store(out + i, exponential(rate * load(x + i)));
  }
}

// A random place in an interval, as the distance from its lower end.
INLINE floats next_offsets(generators *own, int j, interval range) {
  return next_floats(own, j) * (float)(range.upper - range.lower);
}

// Where k or t0 is random, single precision is as good as another draw.
TARGET static void draw_whole_curves(rng_lanes *lanes, double *length,
                                     const double *asymptote, double *decay,
                                     const double *trait,
                                     const curve_ranges *given, int n) {
  const curve_ranges ranges = *given;
  generators own;
  load_lanes(&own, lanes);
  for (int i = 0; i < n; i += GROUP) {
    UNROLLED for (int j = 0; j < GROUP; j += FLOATS) {
      int at = i + j, later = at + WIDTH;
      floats rate = -(float)ranges.k.lower - next_offsets(&own, j, ranges.k);
      if (trait != NULL) {
        rate *= narrow(load(trait + at), load(trait + later));
      }
      floats years = (float)(ranges.age - ranges.t0.lower) -
                     next_offsets(&own, j, ranges.t0);
      floats yearly = rough_exponential(rate);
      floats grown = 1 - rough_exponential(rate * (years * (float)ranges.pace));
      store(decay + at, first_half(yearly));
      store(decay + later, second_half(yearly));
      store(length + at, load(asymptote + at) * first_half(grown));
      store(length + later, load(asymptote + later) * second_half(grown));
    }
  }
  store_lanes(&own, lanes);
}

TARGET static void draw_curves(rng_lanes *lanes, double *length,
                               double *asymptote, double *decay,
                               const double *trait, const curve_ranges *ranges,
                               int n) {
  spread(lanes, asymptote, ranges->l_inf, n);
  if (ranges->k.upper > ranges->k.lower ||
      ranges->t0.upper > ranges->t0.lower) {
    draw_whole_curves(lanes, length, asymptote, decay, trait, ranges, n);
    return;
  }
  doubles rate = every(-ranges->k.lower);
  double years = (ranges->age - ranges->t0.lower) * ranges->pace;
  if (trait != NULL) {
    exponentials(decay, trait, rate[0], n);
    for (int i = 0; i < n; i += WIDTH) {
      doubles grown = 1 - exponential(rate * years * load(trait + i));
      store(length + i, load(asymptote + i) * grown);
    }
    return;
  }
  doubles yearly = exponential(rate), grown = 1 - exponential(rate * years);
  for (int i = 0; i < n; i += GROUP) {
    UNROLLED for (int j = 0; j < GROUP; j += WIDTH) {
      store(decay + i + j, yearly);
      store(length + i + j, load(asymptote + i + j) * grown);
    }
  }
}

TARGET static void approach(double *length, const double *asymptote,
                            const double *decay, double pace, int n) {
  if (pace != 1) {
    for (int i = 0; i < n; i += WIDTH) {
      doubles top = load(asymptote + i);
      doubles left = exponential(pace * logarithm(load(decay + i)));
      store(length + i, top - (top - load(length + i)) * left);
    }
    return;
  }
  for (int i = 0; i < n; i += GROUP) {
    UNROLLED for (int j = 0; j < GROUP; j += WIDTH) {
      doubles top = load(asymptote + i + j), left = load(decay + i + j);
      store(length + i + j, top - (top - load(length + i + j)) * left);
    }
  }
}

INLINE doubles own_density(const own_densities *own, int i) {
  return larger(every(own->range.lower),
                smaller(every(own->range.upper), load(own->density + i)));
}

TARGET static void lognormal(double *out, const float *normal,
                             const own_densities *given, double median,
                             double sd, int n) {
  const own_densities own = given != NULL ? *given : (own_densities){0};
  for (int i = 0; i < n; i += FLOATS) {
    floats log_scatter = (float)sd * *(const stored_floats *)(normal + i);
    if (given != NULL) {
      floats density =
          narrow(own_density(&own, i), own_density(&own, i + WIDTH));
      log_scatter +=
          (float)own.effect * rough_logarithm(density / (float)own.usual);
    }
    floats scatter = rough_exponential(log_scatter);
    store(out + i, median * first_half(scatter));
    store(out + i + WIDTH, median * second_half(scatter));
  }
}

TARGET static void increment(double *length, const own_densities *given,
                             double intercept, double slope, int n) {
  const own_densities own = given != NULL ? *given : (own_densities){0};
  for (int i = 0; i < n; i += WIDTH) {
    doubles now = load(length + i);
    doubles rise = intercept + slope * now;
    if (given != NULL) {
      rise += own.effect * (own_density(&own, i) - own.usual);
    }
    store(length + i, now * exponential(larger(every(0), rise)));
  }
}

TARGET static void reflect(double *x, double highest, int n) {
  for (int i = 0; i < n; i += GROUP) {
    UNROLLED for (int j = 0; j < GROUP; j += WIDTH) {
      doubles size = (doubles)((bits)load(x + i + j) & (UINT64_MAX >> 1));
      store(x + i + j, smaller(every(highest), size));
    }
  }
}

// Adding 2^52 rounds to a whole number.
TARGET static double whole_total(double *x, int n) {
  for (int i = 0; i < n; i += GROUP) {
    UNROLLED for (int j = 0; j < GROUP; j += WIDTH) {
      store(x + i + j, (larger(every(0), load(x + i + j)) + 0x1p52) - 0x1p52);
    }
  }
  return sum(x, n);
}

TARGET static void lines(double *out, const double *x, double intercept,
                         double slope, int n) {
  for (int i = 0; i < n; i += GROUP) {
    UNROLLED for (int j = 0; j < GROUP; j += WIDTH) {
      store(out + i + j, intercept + slope * load(x + i + j));
    }
  }
}

TARGET static void powers(double *out, const double *x, double scale,
                          double reference, double power, int n) {
  for (int i = 0; i < n; i += WIDTH) {
    doubles ratio = larger(every(1e-300), load(x + i) / reference);
    store(out + i, scale * exponential(power * logarithm(ratio)));
  }
}

#define BATCH_KERNELS                                                          \
  uniforms, normals, toss, count_tosses, keep_below, keep_by_chance,           \
      keep_by_trait, keep_by_length, list_by_length, copy_females, sum,        \
      describe, draw_curves, approach, lognormal, increment, reflect,          \
      whole_total, lines, exponentials, powers
