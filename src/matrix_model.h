// The three-stage Ricker matrix model of Daufresne and Renault (2006, Oikos).
#ifndef TROUTPOP_MATRIX_MODEL_H
#define TROUTPOP_MATRIX_MODEL_H

// A model is an array of doubles in this order, which is that of the R object.
enum {
  PAR_SURVIVAL_YOY,
  PAR_SURVIVAL_JUVENILE,
  PAR_SURVIVAL_ADULT,
  PAR_FECUNDITY,
  PAR_A,
  PAR_GAMMA,
  PAR_Q10,
  PAR_SEX_RATIO,
  PAR_EGG_SURVIVAL,
  PAR_FLOW_EFFECT,
  PAR_SPAWNING_MONTHS,
  N_MATRIX_PARS
};

enum { STAGE_YOY, STAGE_JUVENILE, STAGE_ADULT, N_MATRIX_STAGES };

typedef enum {
  REGIME_EXTINCT = 1,
  REGIME_STABLE,
  REGIME_OSCILLATING,
  REGIME_NO_EQUILIBRIUM,
  REGIME_IMPOSSIBLE
} matrix_regime;

typedef enum {
  ELASTICITY_EXACT = 1,
  ELASTICITY_PUBLISHED,
  ELASTICITY_GROWTH_RATE
} elasticity_method;

// What does not exist in a regime is NaN.
typedef struct {
  double density[N_MATRIX_STAGES];
  double r0;
  double modulus; // of the Jacobian's leading eigenvalue
  double angle;   // its argument, from 0 to pi
  matrix_regime regime;
} matrix_fixed_point;

// Young of the year per adult: the top right entry of the projection matrix.
double matrix_fertility(const double *par, double adults);

// Advances the three densities by one year, in place.
void matrix_step(const double *par, double *density);

matrix_fixed_point matrix_solve(const double *par);

// Writes one value per parameter. The first two methods need a positive fixed
// point, the third a positive growth rate.
void matrix_elasticities(const double *par, elasticity_method method,
                         double *out);

#endif
