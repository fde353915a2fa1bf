# Each folder adds its suites as paths from here, without '.c'. A suite is one program, linked
# with the library's objects so that it can reach private functions.
suites = []
allocation_suites = []  # those that use support/allocation.h
test_internals = static_library('coevo_internals',
  objects: libcoevo.extract_all_objects(recursive: false),
)
test_support = static_library('test_support', 'support/main.c', 'support/support.c',
  include_directories: [public_include, private_include],
  dependencies: check,
)
test_dep = declare_dependency(
  include_directories: [public_include, private_include, include_directories('.')],
  link_with: [test_support, test_internals, kernel_libraries],
  dependencies: [check, library_dependencies],
  compile_args: '-DTEST_SOURCE_DIR="@0@"'.format(meson.current_source_dir()),
)

foreach stage : stages + ['cli', 'support']
  subdir(stage)
endforeach

foreach suite : suites
  test(suite,
    executable(suite.underscorify(), suite + '.c', dependencies: test_dep,
      override_options: ['optimization=1']),
    timeout: 900,
  )
endforeach
