#include "call_matrix.h"

#include <R_ext/Utils.h>
#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "matrix_eigen.h"
#include "matrix_model.h"
#include "matrix_simulate.h"
#include "ricker.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

enum { INTERRUPT_EVERY = 16384, MAX_EIGEN_ROWS = 1000 };

// A list of `n` double columns; `names` ends with "". The caller protects it.
static SEXP new_columns(const char **names, int n, R_xlen_t rows,
                        double **columns) {
  SEXP table = PROTECT(Rf_mkNamed(VECSXP, names));
  for (int j = 0; j < n; j++) {
    columns[j] = REAL(add_vector(table, j, REALSXP, rows));
  }
  UNPROTECT(1);
  return table;
}

static void write_row(double **columns, R_xlen_t row, const double *values,
                      int n) {
  for (int j = 0; j < n; j++) {
    columns[j][row] = isnan(values[j]) ? NA_REAL : values[j];
  }
  if (row % INTERRUPT_EVERY == 0) {
    R_CheckUserInterrupt();
  }
}

// The length of each of the series that `x` holds end to end.
static int check_series(SEXP x, SEXP n_years) {
  int years = check_integer(n_years, "years", 1, INT_MAX);
  if (XLENGTH(x) % years != 0) {
    Rf_error("The series must be whole multiples of `years`.");
  }
  return years;
}

// `columns` has an element per parameter, of length 1 or `n_points`.
SEXP matrix_equilibria(SEXP columns, SEXP n_points) {
  int n = check_integer(n_points, "n_points", 1, INT_MAX);
  if (TYPEOF(columns) != VECSXP || XLENGTH(columns) != N_MATRIX_PARS) {
    Rf_error("`columns` must be a list of %d parameters.", N_MATRIX_PARS);
  }
  const double *values[N_MATRIX_PARS];
  int varies[N_MATRIX_PARS];
  for (int j = 0; j < N_MATRIX_PARS; j++) {
    SEXP column = VECTOR_ELT(columns, j);
    varies[j] = Rf_xlength(column) != 1;
    values[j] = check_doubles(column, "parameter", varies[j] ? n : 1);
  }
  const char *names[] = {"yoy",     "juvenile", "adult",  "r0",
                         "modulus", "angle",    "regime", ""};
  double *out[COUNT(names) - 1];
  SEXP table = PROTECT(new_columns(names, COUNT(names) - 1, n, out));
  for (int i = 0; i < n; i++) {
    double par[N_MATRIX_PARS];
    for (int j = 0; j < N_MATRIX_PARS; j++) {
      par[j] = values[j][varies[j] ? i : 0];
    }
    matrix_fixed_point point = matrix_solve(par);
    double row[] = {point.density[STAGE_YOY],
                    point.density[STAGE_JUVENILE],
                    point.density[STAGE_ADULT],
                    point.r0,
                    point.modulus,
                    point.angle,
                    point.regime};
    write_row(out, i, row, COUNT(row));
  }
  UNPROTECT(1);
  return table;
}

SEXP matrix_elasticity(SEXP parameters, SEXP method) {
  const double *par = check_doubles(parameters, "parameters", N_MATRIX_PARS);
  int kind =
      check_integer(method, "method", ELASTICITY_EXACT, ELASTICITY_GROWTH_RATE);
  SEXP out = PROTECT(Rf_allocVector(REALSXP, N_MATRIX_PARS));
  matrix_elasticities(par, (elasticity_method)kind, REAL(out));
  UNPROTECT(1);
  return out;
}

SEXP matrix_recruitment(SEXP parameters, SEXP adults) {
  const double *par = check_doubles(parameters, "parameters", N_MATRIX_PARS);
  return Rf_ScalarReal(
      matrix_fertility(par, check_double(adults, "adults", 0, DBL_MAX)));
}

// `q10` and `survival` hold one series of `n_years` per replicate.
SEXP matrix_project(SEXP parameters, SEXP start, SEXP q10, SEXP survival,
                    SEXP n_years) {
  double par[N_MATRIX_PARS];
  memcpy(par, check_doubles(parameters, "parameters", N_MATRIX_PARS),
         sizeof par);
  const double *first = check_doubles(start, "start", N_MATRIX_STAGES);
  const double *flows = check_doubles(q10, "q10", ANY_LENGTH);
  R_xlen_t n = XLENGTH(q10);
  const double *survivals = check_doubles(survival, "survival", n);
  int years = check_series(q10, n_years);
  const char *names[] = {"yoy", "juvenile", "adult", "stock", ""};
  double *out[COUNT(names) - 1];
  SEXP table = PROTECT(new_columns(names, COUNT(names) - 1, n, out));
  // The three densities, then the adults of the census before.
  double row[N_MATRIX_STAGES + 1] = {0};
  for (R_xlen_t i = 0; i < n; i++) {
    if (i % years == 0) {
      memcpy(row, first, N_MATRIX_STAGES * sizeof *row);
    }
    par[PAR_Q10] = flows[i];
    par[PAR_SURVIVAL_ADULT] = survivals[i];
    row[N_MATRIX_STAGES] = row[STAGE_ADULT];
    matrix_step(par, row);
    write_row(out, i, row, COUNT(row));
  }
  UNPROTECT(1);
  return table;
}

// `distribution` is the mean, SD, lower limit and upper limit of a beta.
SEXP matrix_draws(SEXP distribution, SEXP n_years, SEXP n_replicates, SEXP seed,
                  SEXP purpose) {
  const double *beta = check_doubles(distribution, "distribution", 4);
  int years = check_integer(n_years, "years", 1, INT_MAX);
  int replicates = check_integer(n_replicates, "nsim", 1, INT_MAX / years);
  int run_seed = check_integer(seed, "seed", -INT_MAX, INT_MAX);
  int use = check_integer(purpose, "purpose", 0, INT_MAX);
  SEXP draws = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)years * replicates));
  double *out = REAL(draws);
  R_xlen_t row = 0;
  for (int replicate = 0; replicate < replicates; replicate++) {
    rng stream;
    rng_seed(&stream, run_seed, replicate, use);
    for (int year = 0; year < years; year++) {
      double value =
          draw_scaled_beta(&stream, beta[0], beta[1], beta[2], beta[3]);
      write_row(&out, row++, &value, 1);
    }
  }
  UNPROTECT(1);
  return draws;
}

// The eigenvalues of a non-negative matrix and the right eigenvector of its
// Perron root, which has the largest real part even when moduli tie. NULL if
// LAPACK fails.
SEXP matrix_perron(SEXP matrix, SEXP n_stages) {
  int n = check_integer(n_stages, "n_stages", 1, MAX_EIGEN_ROWS);
  size_t cells = (size_t)n * n;
  const double *entries = check_doubles(matrix, "matrix", (R_xlen_t)cells);
  double *copy = (double *)R_alloc(cells, sizeof(double));
  double *vectors = (double *)R_alloc(cells, sizeof(double));
  double *work =
      (double *)R_alloc((size_t)n * EIGEN_WORK_PER_ROW, sizeof(double));
  memcpy(copy, entries, cells * sizeof(double));
  const char *names[] = {"real", "imaginary", "vector", ""};
  double *out[COUNT(names) - 1];
  SEXP table = PROTECT(new_columns(names, COUNT(names) - 1, n, out));
  if (eigen_solve(n, copy, out[0], out[1], vectors, work) != 0) {
    UNPROTECT(1);
    return R_NilValue;
  }
  int root = 0;
  for (int i = 1; i < n; i++) {
    if (out[0][i] > out[0][root]) {
      root = i;
    }
  }
  for (int i = 0; i < n; i++) {
    out[2][i] = fabs(vectors[(size_t)root * n + i]);
  }
  UNPROTECT(1);
  return table;
}

// One regression per series of `n_years`.
SEXP matrix_ricker(SEXP stock, SEXP recruits, SEXP n_years) {
  const double *x = check_doubles(stock, "stock", ANY_LENGTH);
  const double *y = check_doubles(recruits, "recruits", XLENGTH(stock));
  int years = check_series(stock, n_years);
  R_xlen_t n = XLENGTH(stock) / years;
  const char *names[] = {"n",          "log_a",    "b",           "rss",
                         "stock_mean", "stock_ss", "stock_range", ""};
  double *out[COUNT(names) - 1];
  SEXP table = PROTECT(new_columns(names, COUNT(names) - 1, n, out));
  for (R_xlen_t i = 0; i < n; i++) {
    ricker_fit fit = ricker_regress(x + i * years, y + i * years, years);
    double row[] = {fit.n,          fit.log_a,    fit.b,          fit.rss,
                    fit.stock_mean, fit.stock_ss, fit.stock_range};
    write_row(out, i, row, COUNT(row));
  }
  UNPROTECT(1);
  return table;
}
