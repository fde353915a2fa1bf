test('sieve/kernels/check_kernels',
  executable('check_sieve_kernels', 'check_kernels.c', dependencies: test_dep),
)
