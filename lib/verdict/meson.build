library_sources += files('first_release.c', 'handle.c', 'null.c', 'peak.c', 'q_values.c', 'verdict.c')
