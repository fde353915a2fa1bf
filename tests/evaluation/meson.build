suites += ['evaluation/test_metrics']

if cc.has_link_argument('-Wl,--wrap=unused')
  test('evaluation/test_allocation',
    executable('evaluation_test_allocation', 'test_allocation.c', dependencies: test_dep,
      link_args: '-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=posix_memalign',
      override_options: ['optimization=1']),
    timeout: 900,
  )
endif
