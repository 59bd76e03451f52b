#include "matrix_model.h"

#include <math.h>

#include "matrix_eigen.h"

// Log of the fry per adult that survive the spring flows (equations 1 and 2).
// Logs keep an extreme Q10 from overflowing.
static double log_spring_fry(const double *par) {
  double spawning = pow(par[PAR_SURVIVAL_ADULT], par[PAR_SPAWNING_MONTHS] / 12);
  return log(spawning * par[PAR_SEX_RATIO] * par[PAR_FECUNDITY] *
             par[PAR_EGG_SURVIVAL]) -
         par[PAR_FLOW_EFFECT] * par[PAR_Q10];
}

// Log of the new adults per adult and year at low density.
static double log_renewal(const double *par) {
  return log_spring_fry(par) + log(par[PAR_A]) + log(par[PAR_SURVIVAL_YOY]) +
         log(par[PAR_SURVIVAL_JUVENILE]);
}

double matrix_fertility(const double *par, double adults) {
  double log_fry = log_spring_fry(par);
  double crowding = par[PAR_GAMMA] * adults;
  if (crowding > 0) {
    crowding *= exp(log_fry);
  }
  return par[PAR_A] * exp(log_fry - crowding);
}

void matrix_step(const double *par, double *density) {
  double adults = density[STAGE_ADULT];
  density[STAGE_ADULT] = par[PAR_SURVIVAL_JUVENILE] * density[STAGE_JUVENILE] +
                         par[PAR_SURVIVAL_ADULT] * adults;
  density[STAGE_JUVENILE] = par[PAR_SURVIVAL_YOY] * density[STAGE_YOY];
  density[STAGE_YOY] = adults > 0 ? adults * matrix_fertility(par, adults) : 0;
}

// The Jacobian's eigenvalues depend only on adult survival and on the product
// of the three entries round the life cycle, `loop`. This similar matrix stays
// well scaled when a survival is tiny.
static void leading_eigenvalue(double survival, double loop, double *modulus,
                               double *angle) {
  double jacobian[] = {0, 1, 0, 0, 0, 1, loop, 0, survival};
  double real[N_MATRIX_STAGES];
  double imaginary[N_MATRIX_STAGES];
  double work[EIGEN_WORK_PER_ROW * N_MATRIX_STAGES];
  *modulus = *angle = NAN;
  if (eigen_solve(N_MATRIX_STAGES, jacobian, real, imaginary, 0, work) != 0) {
    return;
  }
  for (int i = 0; i < N_MATRIX_STAGES; i++) {
    double size = hypot(real[i], imaginary[i]);
    if (i == 0 || size > *modulus) {
      *modulus = size;
      *angle = atan2(fabs(imaginary[i]), real[i]);
    }
  }
}

matrix_fixed_point matrix_solve(const double *par) {
  matrix_fixed_point point = {
      {NAN, NAN, NAN}, NAN, NAN, NAN, REGIME_IMPOSSIBLE};
  for (int i = 0; i < N_MATRIX_PARS; i++) {
    if (!isfinite(par[i])) {
      return point;
    }
  }
  double survival = par[PAR_SURVIVAL_ADULT];
  double renewal = log_renewal(par);
  double log_r0 = renewal - log1p(-survival);
  point.r0 = exp(log_r0);
  point.regime = REGIME_NO_EQUILIBRIUM;
  if (survival >= 1 || (par[PAR_GAMMA] == 0 && log_r0 >= 0)) {
    return point;
  }
  if (log_r0 <= 0) {
    for (int i = 0; i < N_MATRIX_STAGES; i++) {
      point.density[i] = 0;
    }
    leading_eigenvalue(survival, exp(renewal), &point.modulus, &point.angle);
    point.regime = REGIME_EXTINCT;
    return point;
  }
  double adults = log_r0 * exp(-log_spring_fry(par)) / par[PAR_GAMMA];
  double juveniles = adults * (1 - survival) / par[PAR_SURVIVAL_JUVENILE];
  double yoy = juveniles / par[PAR_SURVIVAL_YOY];
  leading_eigenvalue(survival, (1 - survival) * (1 - log_r0), &point.modulus,
                     &point.angle);
  if (!isfinite(yoy + juveniles + adults) || isnan(point.modulus)) {
    point.regime = REGIME_IMPOSSIBLE;
    return point;
  }
  point.density[STAGE_YOY] = yoy;
  point.density[STAGE_JUVENILE] = juveniles;
  point.density[STAGE_ADULT] = adults;
  // With log R0 up to 1 the Jacobian is non-negative and its root is below 1,
  // whatever rounding says next to the extinction boundary.
  point.regime =
      point.modulus < 1 || log_r0 <= 1 ? REGIME_STABLE : REGIME_OSCILLATING;
  return point;
}

// Elasticities of the spring fry per adult.
static void fry_elasticities(const double *par, double *out) {
  double delay = par[PAR_SPAWNING_MONTHS] / 12;
  out[PAR_SURVIVAL_ADULT] = delay;
  out[PAR_FECUNDITY] = out[PAR_SEX_RATIO] = out[PAR_EGG_SURVIVAL] = 1;
  out[PAR_Q10] = out[PAR_FLOW_EFFECT] = -par[PAR_FLOW_EFFECT] * par[PAR_Q10];
  if (delay > 0 && par[PAR_SURVIVAL_ADULT] > 0) {
    out[PAR_SPAWNING_MONTHS] = delay * log(par[PAR_SURVIVAL_ADULT]);
  }
}

// The total is log(R0) / (gamma fry) adults, times the fish per adult.
static void total_elasticities(const double *par, const double *fry,
                               const double *direct, double *out) {
  double survival = par[PAR_SURVIVAL_ADULT];
  double log_r0 = log_renewal(par) - log1p(-survival);
  double juveniles = (1 - survival) / par[PAR_SURVIVAL_JUVENILE];
  double yoy = juveniles / par[PAR_SURVIVAL_YOY];
  double fish = 1 + juveniles + yoy;
  double young = (juveniles + yoy) / fish;
  for (int i = 0; i < N_MATRIX_PARS; i++) {
    out[i] = (fry[i] + direct[i]) / log_r0 - fry[i];
  }
  out[PAR_SURVIVAL_YOY] -= yoy / fish;
  out[PAR_SURVIVAL_JUVENILE] -= young;
  out[PAR_SURVIVAL_ADULT] += survival / (1 - survival) * (1 / log_r0 - young);
  out[PAR_GAMMA] = -1;
}

void matrix_elasticities(const double *par, elasticity_method method,
                         double *out) {
  double fry[N_MATRIX_PARS] = {0};
  const double direct[N_MATRIX_PARS] = {
      [PAR_SURVIVAL_YOY] = 1, [PAR_SURVIVAL_JUVENILE] = 1, [PAR_A] = 1};
  fry_elasticities(par, fry);
  if (method == ELASTICITY_EXACT) {
    total_elasticities(par, fry, direct, out);
    return;
  }
  // Differentiates lambda^2 (lambda - survival) = loop with density held, at
  // the fixed point or at zero. `crowding` is the Ricker exponent there.
  double survival = par[PAR_SURVIVAL_ADULT];
  double lambda = 1;
  double loop = 1 - survival;
  double crowding = 0;
  double divisor = NAN;
  if (method == ELASTICITY_PUBLISHED) {
    crowding = log_renewal(par) - log1p(-survival);
    divisor = matrix_solve(par).density[STAGE_ADULT];
  } else {
    double angle = 0;
    loop = exp(log_renewal(par));
    leading_eigenvalue(survival, loop, &lambda, &angle);
    divisor = lambda;
  }
  divisor *= lambda * (3 * lambda - 2 * survival);
  for (int i = 0; i < N_MATRIX_PARS; i++) {
    out[i] = loop * (direct[i] + fry[i] * (1 - crowding)) / divisor;
  }
  out[PAR_SURVIVAL_ADULT] += survival * lambda * lambda / divisor;
  out[PAR_GAMMA] -= loop * crowding / divisor;
}
