library_sources += files('first_release.c', 'handle.c', 'q_values.c', 'verdict.c')
