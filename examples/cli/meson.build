coevo_program = executable('coevo',
  'main.c', 'arguments.c', 'console.c', 'help.c', 'options.c', 'results.c',
  'cmd_couplings.c', 'cmd_evaluate.c', 'cmd_filter.c', 'cmd_info.c', 'cmd_match.c', 'cmd_merge.c',
  'cmd_report.c', 'cmd_screen.c', 'cmd_simulate.c',
  c_args: strict_warnings,
  dependencies: [coevo_dep, libm],
  install: true,
  install_rpath: get_option('prefix') / get_option('libdir'),
)
