library_sources += files('verdict.c')
