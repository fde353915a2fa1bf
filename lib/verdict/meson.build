library_sources += files('null.c', 'verdict.c')
