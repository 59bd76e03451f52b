// With ratio g, generalised least squares is ordinary least squares on the rows
// centred within groups, plus each group's means with weight n / (1 + n g).
// The centred rows are reduced to a triangle once, so a trial of g costs
// nothing per row. Rotations avoid the cross products that would lose digits.
#include "mixed.h"

#include <math.h>
#include <string.h>

static const double RANK_TOLERANCE = 1e-7; // as in lm()
static const double EXACT_TOLERANCE = 1e-12;
static const double MAX_RATIO = 1e24;
static const double LOG_TWO_PI = 1.8378770664093454836;

// Matrices are stored by row, with the response as the last of q columns.
typedef struct {
  size_t q, n_groups;
  int reml;
  double df;
  double *size, *means, *scale, *within, *factor, *row;
} mixed_profile;

typedef struct {
  double ratio, deviance, slope;
} mixed_trial;

size_t mixed_work_size(const mixed_data *data) {
  size_t q = (size_t)data->n_terms + 1;
  return (size_t)data->n_groups * (q + 1) + 2 * q * (q + 1);
}

// Rotates `row` into the upper triangle `r`.
static void absorb_row(double *r, double *row, size_t q) {
  for (size_t j = 0; j < q; j++) {
    double *top = r + j * q;
    double length = sqrt(top[j] * top[j] + row[j] * row[j]);
    if (row[j] == 0 || length == 0) {
      continue;
    }
    double c = top[j] / length;
    double s = row[j] / length;
    top[j] = length;
    for (size_t k = j + 1; k < q; k++) {
      double upper = top[k];
      top[k] = c * upper + s * row[k];
      row[k] = c * row[k] - s * upper;
    }
  }
}

static double column_norm(const double *r, size_t q, size_t j) {
  double sum = 0;
  for (size_t i = 0; i <= j; i++) {
    sum += r[i * q + j] * r[i * q + j];
  }
  return sqrt(sum);
}

static const double *data_column(const mixed_data *data, size_t j) {
  return j < (size_t)data->n_terms ? data->x + j * data->n_rows : data->y;
}

// Columns are scaled to a largest value of 1, so that no square overflows.
static void reduce_rows(const mixed_data *data, mixed_profile *p) {
  size_t q = p->q;
  for (int i = 0; i < data->n_rows; i++) {
    p->size[data->group[i] - 1]++;
  }
  for (size_t j = 0; j < q; j++) {
    const double *column = data_column(data, j);
    double largest = 0;
    for (int i = 0; i < data->n_rows; i++) {
      largest = fmax(largest, fabs(column[i]));
    }
    p->scale[j] = largest > 0 ? largest : 1;
    for (int i = 0; i < data->n_rows; i++) {
      p->means[(data->group[i] - 1) * q + j] += column[i] / p->scale[j];
    }
    for (size_t g = 0; g < p->n_groups; g++) {
      p->means[g * q + j] /= p->size[g];
    }
  }
  for (int i = 0; i < data->n_rows; i++) {
    const double *mean = p->means + (data->group[i] - 1) * q;
    for (size_t j = 0; j < q; j++) {
      p->row[j] = data_column(data, j)[i] / p->scale[j] - mean[j];
    }
    absorb_row(p->within, p->row, q);
  }
}

static double group_weight(const mixed_profile *p, size_t g, double ratio) {
  return p->size[g] / (1 + p->size[g] * ratio);
}

// Solves t(factor) z = b in place, for the first n unknowns.
static void solve_transposed(const mixed_profile *p, double *b, size_t n) {
  for (size_t j = 0; j < n; j++) {
    for (size_t k = 0; k < j; k++) {
      b[j] -= p->factor[k * p->q + j] * b[k];
    }
    b[j] /= p->factor[j * p->q + j];
  }
}

// Solves factor z = b in place, for the first n unknowns.
static void solve_upper(const mixed_profile *p, double *b, size_t n) {
  for (size_t j = n; j-- > 0;) {
    for (size_t k = j + 1; k < n; k++) {
      b[j] -= p->factor[j * p->q + k] * b[k];
    }
    b[j] /= p->factor[j * p->q + j];
  }
}

static void factorise(mixed_profile *p, double ratio) {
  size_t q = p->q;
  memcpy(p->factor, p->within, q * q * sizeof(double));
  for (size_t g = 0; g < p->n_groups; g++) {
    double root = sqrt(group_weight(p, g, ratio));
    for (size_t j = 0; j < q; j++) {
      p->row[j] = root * p->means[g * q + j];
    }
    absorb_row(p->factor, p->row, q);
  }
}

// Minus twice the profiled log-likelihood, and its derivative by the ratio.
static mixed_trial try_ratio(mixed_profile *p, double ratio) {
  size_t q = p->q;
  size_t last = q - 1;
  factorise(p, ratio);
  double log_root_rss = log(p->factor[q * q - 1]) + log(p->scale[last]);
  mixed_trial trial = {ratio, 0, 0};
  trial.deviance = p->df * (LOG_TWO_PI + 1 + 2 * log_root_rss - log(p->df));
  for (size_t j = 0; p->reml && j < last; j++) {
    trial.deviance += 2 * (log(p->factor[j * q + j]) + log(p->scale[j]));
  }
  for (size_t g = 0; g < p->n_groups; g++) {
    memcpy(p->row, p->means + g * q, q * sizeof(double));
    solve_transposed(p, p->row, q);
    double pull = p->df * p->row[last] * p->row[last];
    for (size_t j = 0; p->reml && j < last; j++) {
      pull += p->row[j] * p->row[j];
    }
    double weight = group_weight(p, g, ratio);
    trial.deviance += log1p(p->size[g] * ratio);
    trial.slope += weight * (1 - weight * pull);
  }
  return trial;
}

// The zero of the slope between two trials, by the Illinois method.
static mixed_trial refine(mixed_profile *p, mixed_trial low, mixed_trial high) {
  mixed_trial trial = high;
  int side = 0;
  for (int step = 0; step < 100; step++) {
    double previous = trial.ratio;
    double share = low.slope / (low.slope - high.slope);
    trial = try_ratio(p, low.ratio + share * (high.ratio - low.ratio));
    if (step > 0 && fabs(trial.ratio - previous) <= 1e-12 * trial.ratio) {
      break;
    }
    if (trial.slope < 0) {
      high.slope /= side < 0 ? 2 : 1;
      low = trial;
      side = -1;
    } else {
      low.slope /= side > 0 ? 2 : 1;
      high = trial;
      side = 1;
    }
  }
  return trial;
}

// Unbalanced data can have several minima, so a grid is walked from zero and
// each minimum on it is refined. The ratio is infinite if the deviance never
// stops falling.
static double best_ratio(mixed_profile *p) {
  mixed_trial low = try_ratio(p, 0);
  mixed_trial best = low;
  while (low.ratio < 1e3 || low.slope < 0) {
    if (low.ratio > MAX_RATIO) {
      return INFINITY;
    }
    mixed_trial high = try_ratio(p, low.ratio > 0 ? 4 * low.ratio : 1e-3);
    if (low.slope < 0 && high.slope >= 0) {
      mixed_trial found = refine(p, low, high);
      best = found.deviance < best.deviance ? found : best;
    }
    low = high;
  }
  return best.ratio;
}

// Checks the ordinary least-squares fit, and finds what varies within groups.
// The variances can be told apart only if the terms leave a degree of freedom
// both within and between groups.
static mixed_status check_design(const mixed_data *data, mixed_profile *p,
                                 mixed_estimates *fit) {
  size_t q = p->q;
  factorise(p, 0);
  double leverage = 0;
  int n_varying = 0;
  for (size_t j = 0; j < q - 1; j++) {
    double norm = column_norm(p->factor, q, j);
    if (p->factor[j * q + j] <= RANK_TOLERANCE * norm) {
      return MIXED_COLLINEAR;
    }
    fit->varies[j] = column_norm(p->within, q, j) > 1e-10 * norm;
    n_varying += fit->varies[j];
  }
  if (p->factor[q * q - 1] <=
      EXACT_TOLERANCE * column_norm(p->factor, q, q - 1)) {
    return MIXED_EXACT;
  }
  for (size_t g = 0; g < p->n_groups; g++) {
    memcpy(p->row, p->means + g * q, q * sizeof(double));
    solve_transposed(p, p->row, q - 1);
    for (size_t j = 0; j < q - 1; j++) {
      leverage += p->size[g] * p->row[j] * p->row[j];
    }
  }
  fit->separable = data->n_groups > 1 && leverage < data->n_groups - 1e-6 &&
                   data->n_rows - data->n_groups > n_varying;
  return MIXED_OK;
}

static void write_estimates(mixed_profile *p, double ratio,
                            mixed_estimates *fit) {
  size_t q = p->q;
  size_t n = q - 1;
  fit->log_lik = -try_ratio(p, ratio).deviance / 2;
  fit->sigma = p->scale[n] * p->factor[q * q - 1] / sqrt(p->df);
  fit->group_sd = fit->sigma * sqrt(ratio);
  double *beta = fit->coefficients;
  for (size_t j = 0; j < n; j++) {
    beta[j] = p->factor[j * q + n];
  }
  solve_upper(p, beta, n);
  for (size_t g = 0; g < p->n_groups; g++) {
    double residual = p->means[g * q + n];
    for (size_t j = 0; j < n; j++) {
      residual -= p->means[g * q + j] * beta[j];
    }
    fit->effects[g] =
        ratio * group_weight(p, g, ratio) * residual * p->scale[n];
  }
  for (size_t j = 0; j < n; j++) {
    beta[j] *= p->scale[n] / p->scale[j];
    double *column = fit->covariance + j * n;
    memset(column, 0, n * sizeof(double));
    column[j] = fit->sigma / p->scale[j];
    solve_transposed(p, column, n);
    solve_upper(p, column, n);
    for (size_t k = 0; k < n; k++) {
      column[k] *= fit->sigma / p->scale[k];
    }
  }
}

mixed_status mixed_fit(const mixed_data *data, double *work,
                       mixed_estimates *fit) {
  memset(work, 0, mixed_work_size(data) * sizeof(double));
  mixed_profile p = {.q = (size_t)data->n_terms + 1,
                     .n_groups = (size_t)data->n_groups,
                     .reml = data->reml,
                     .df = data->n_rows - (data->reml ? data->n_terms : 0),
                     .size = work};
  p.means = p.size + p.n_groups;
  p.scale = p.means + p.n_groups * p.q;
  p.row = p.scale + p.q;
  p.within = p.row + p.q;
  p.factor = p.within + p.q * p.q;

  reduce_rows(data, &p);
  mixed_status status = check_design(data, &p, fit);
  if (status != MIXED_OK) {
    return status;
  }
  double ratio = fit->separable ? best_ratio(&p) : 0;
  if (isinf(ratio)) {
    return MIXED_EXACT;
  }
  write_estimates(&p, ratio, fit);
  return MIXED_OK;
}
