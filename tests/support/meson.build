# These suites stand between the library and the allocator, which needs the GNU linker's --wrap.
if cc.has_link_argument('-Wl,--wrap=unused')
  allocation_support = static_library('allocation_support', 'allocation.c', dependencies: test_dep)
  foreach suite : allocation_suites
    test(suite,
      executable(suite.underscorify(), '..' / suite + '.c',
        dependencies: test_dep,
        link_whole: allocation_support,
        link_args: '-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=posix_memalign,--wrap=free',
        override_options: ['optimization=1'],
      ),
      timeout: 900,
    )
  endforeach
endif
