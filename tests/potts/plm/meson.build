suites += ['potts/plm/test_fit']

test('potts/plm/check_kernel', executable('check_kernel', 'check_kernel.c', dependencies: test_dep),
  args: 'auto',
)
