// Eigenvalues of a general matrix, from LAPACK.
#ifndef TROUTPOP_MATRIX_EIGEN_H
#define TROUTPOP_MATRIX_EIGEN_H

enum { EIGEN_WORK_PER_ROW = 8 };

// Overwrites the n by n `matrix`. `vectors` receives the right eigenvectors,
// or is null. `work` holds EIGEN_WORK_PER_ROW * n doubles. Returns 0 on
// success.
int eigen_solve(int n, double *matrix, double *real, double *imaginary,
                double *vectors, double *work);

#endif
