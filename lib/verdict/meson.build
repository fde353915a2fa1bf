library_sources += files('first_release.c', 'q_values.c', 'verdict.c')
