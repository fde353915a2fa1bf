library_sources += files('blas.c', 'covariance.c', 'gaussian.c', 'symmetric.c')
