#include "matrix_eigen.h"

#include <R_ext/Lapack.h>
#include <math.h>

int eigen_solve(int n, double *matrix, double *real, double *imaginary,
                double *vectors, double *work) {
  // LAPACK's balancing raises an R error on NaN.
  for (int i = 0; i < n * n; i++) {
    if (!isfinite(matrix[i])) {
      return -1;
    }
  }
  int work_size = EIGEN_WORK_PER_ROW * n;
  int info = 0;
  double unused = 0;
  F77_CALL(dgeev)
  ("N", vectors ? "V" : "N", &n, matrix, &n, real, imaginary, &unused, &n,
   vectors ? vectors : &unused, &n, work, &work_size, &info FCONE FCONE);
  return info;
}
