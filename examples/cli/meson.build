coevo_program = executable('coevo',
  'main.c', 'arguments.c', 'console.c', 'help.c', 'manual.c', 'options.c', 'results.c',
  'join.c', 'startup.c', 'truth.c',
  'cmd_couplings.c', 'cmd_evaluate.c', 'cmd_filter.c', 'cmd_info.c', 'cmd_match.c', 'cmd_merge.c',
  'cmd_report.c', 'cmd_screen.c', 'cmd_simulate.c', 'cmd_sieve.c', 'cmd_export.c',
  'cmd_mutations.c', 'cmd_show.c',
  c_args: strict_warnings,
  dependencies: [coevo_dep, libm],
  install: true,
  install_rpath: get_option('python') ? '' : get_option('prefix') / get_option('libdir'),
)

# The program writes its own manual page, which a cross build may be unable to run.
if meson.can_run_host_binaries() and not get_option('python')
  custom_target('coevo.1',
    command: [coevo_program, 'help', '--man'],
    output: 'coevo.1',
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif
