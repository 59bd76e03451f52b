// The single terms of the posterior in counts.c, each with its derivatives.
#ifndef TROUTPOP_COUNTS_TERMS_H
#define TROUTPOP_COUNTS_TERMS_H

#include <math.h>

#include "stage_luck.h"

// A sum of logarithms, kept as a product while that is safe, since a
// multiplication is much faster than a logarithm.
typedef struct {
  double sum, product;
} log_sum;

static inline void add_log(log_sum *total, double factor) {
  total->product *= factor;
  if (!(total->product > 1e-100 && total->product < 1e100)) {
    total->sum += log(total->product);
    total->product = 1;
  }
}

static inline double log_sum_value(log_sum total) {
  return total.sum + log(total.product);
}

static inline double inverse_logit(double x) {
  return 1 / (1 + exp(-x));
}

// Beverton and Holt's curve through (1, 1): proportional at a strength of 0,
// and flat at 1.
static inline double compensate(double share, double strength) {
  return share / (1 + strength * (share - 1));
}

typedef struct {
  double value, by_share, by_strength;
} compensation;

static inline compensation compensate_slopes(double share, double strength) {
  double factor = relief(share, strength);
  return (compensation){share * factor, (1 - strength) * factor * factor,
                        share * (1 - share) * factor * factor};
}

// The derivatives are those of the log density.
typedef struct {
  double density, by_noise, by_log_scale;
} noise_term;

// Student's t on 5 degrees of freedom.
static inline noise_term ordinary_noise(double noise, double scale) {
  double inverse = 1 / (5 * scale * scale + noise * noise);
  double nearness = 5 * scale * scale * inverse;
  double peak = 0.3796066898224944; // 8 / (3 pi sqrt(5))
  return (noise_term){peak * 5 * scale * inverse * nearness * nearness,
                      -6 * noise * inverse, 5 - 6 * nearness};
}

// In a bad year `n` stages share a normal loss, and each has normal noise with
// the variance of an ordinary year's. They are then jointly normal.
typedef struct {
  int n;
  double loss, precision;
  double own_share; // of the variance of their mean, that not from the loss
  double peak;
} bad_year_law;

static inline bad_year_law bad_years(int n, double scale, double loss,
                                     double loss_sd) {
  double variance = scale * scale * 5 / 3;
  double own_share = variance / (variance + n * loss_sd * loss_sd);
  double two_pi = 6.283185307179586;
  return (bad_year_law){n, loss, 1 / variance, own_share,
                        sqrt(own_share / pow(two_pi * variance, n))};
}

// The pull on each noise is (common_slope - noise) * precision.
typedef struct {
  double density, common_slope, by_log_scale;
} bad_year_term;

static inline bad_year_term bad_year_noise(const bad_year_law *law,
                                           const double *noise) {
  double mean = 0, within = 0;
  for (int k = 0; k < law->n; k++) {
    mean += noise[k] / law->n;
  }
  for (int k = 0; k < law->n; k++) {
    within += (noise[k] - mean) * (noise[k] - mean) * law->precision;
  }
  double off = mean + law->loss;
  double between = law->n * off * off * law->own_share * law->precision;
  return (bad_year_term){
      law->peak * exp(-(within + between) / 2), mean - off * law->own_share,
      within - (law->n - 1) + law->own_share * (between - 1)};
}

// The sampler does not move a cell's noise itself, but its distance from the
// value that one step of a Kalman filter would give, in units of that step's
// spread. Such distances are nearly independent of each other and of the
// parameters, whether the survey is good, poor or missing. This is only a
// change of variable, with Jacobian `spread`: the posterior stays exact.
typedef struct {
  double position, surprise, information;
  double own_variance, stretch, variance, gain, spread;
} guide;

// `surprise` is the noise that would fit the catch exactly, and `information`
// the precision of that. A large surprise from a good survey stretches the
// variance, as the tails of the noise do.
static inline double steer_noise(guide *steer, double position, double scale,
                                 double surprise, double information) {
  double stretch = information / (information + 20) / 8;
  double variance = scale * scale + stretch * surprise * surprise;
  double left = variance / (1 + variance * information);
  *steer = (guide){position, surprise, information,        scale * scale,
                   stretch,  variance, left * information, sqrt(left)};
  return steer->gain * surprise + steer->spread * position;
}

typedef struct {
  double position, surprise, log_scale, log_information;
} guide_pulls;

// Shares out a pull on the noise, and adds that of the Jacobian.
static inline guide_pulls pull_guide(const guide *steer, double pull) {
  double gain = steer->gain, surprise = steer->surprise;
  double on_log_spread = pull * steer->spread * steer->position + 1;
  double through_gain = pull * surprise * gain * (1 - gain);
  double on_variance =
      (through_gain + on_log_spread * (1 - gain) / 2) / steer->variance;
  double on_stretch = on_variance * steer->stretch * surprise;
  return (guide_pulls){pull * steer->spread, pull * gain + 2 * on_stretch,
                       2 * on_variance * steer->own_variance,
                       through_gain - on_log_spread * gain / 2 +
                           on_stretch * surprise * (1 - 8 * steer->stretch)};
}

// The chance of being caught in one pass.
typedef struct {
  double p, log_p, log_escape;
} capture_chance;

static inline capture_chance capture_from_logit(double logit) {
  double p = inverse_logit(logit), log_p = log(p);
  return (capture_chance){p, log_p, log_p - logit};
}

// The area whose fish would all have to be caught to give the expected catch.
// `slope` is its derivative with respect to the logit of `p`.
static inline double effective_area(const double *area, int n_passes, double p,
                                    double *slope) {
  double total = area[0], chance = p;
  *slope = 0;
  for (int pass = 1; pass <= n_passes; pass++) {
    total += area[pass] * chance;
    *slope += area[pass] * chance * (1 - pass * p);
    chance *= 1 - p;
  }
  return total;
}

// `by_capture` and `area_slope`, that of the log effective area, are with
// respect to the logit of capture.
typedef struct {
  double by_log_density, by_capture, by_log_cv, area_slope;
} catch_term;

// The total catch is negative binomial, and falls among the passes as a
// multinomial. The gamma functions are added elsewhere.
static inline catch_term count_catch(log_sum *total, double caught,
                                     double by_pass, double escapes,
                                     double log_density, double area,
                                     double area_slope, capture_chance capture,
                                     double survey_variance) {
  double expected = exp(log_density) * area, size = 1 / survey_variance;
  double excess = 1 + expected * survey_variance, log_excess = log(excess);
  total->sum += caught * log_density + by_pass * capture.log_p +
                escapes * capture.log_escape - (caught + size) * log_excess;
  double pressure = expected * (1 + caught * survey_variance) / excess;
  area_slope /= area;
  return (catch_term){caught - pressure,
                      by_pass * (1 - capture.p) - escapes * capture.p -
                          pressure * area_slope,
                      2 * (size * log_excess - pressure), area_slope};
}

#endif
