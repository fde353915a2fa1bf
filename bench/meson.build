bench_program = executable('coevo-bench', 'input.c', 'main.c', 'measure.c', 'parts.c', 'programs.c',
  c_args: strict_warnings,
  dependencies: [coevo_dep, dependency('zlib'), libm],
)
subdir('sieve')
