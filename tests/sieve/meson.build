suites += ['sieve/test_kinship', 'sieve/test_sieve', 'sieve/test_store']
allocation_suites += ['sieve/test_allocation']
subdir('kernels')
