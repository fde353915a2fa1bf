library_sources += files('report.c', 'view.c')
subdir('figures')
subdir('page')
