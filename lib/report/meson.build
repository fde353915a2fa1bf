library_sources += files('complexes.c', 'handle.c', 'report.c', 'view.c')
subdir('figures')
subdir('page')
