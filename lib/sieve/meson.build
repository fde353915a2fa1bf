library_sources += files('sieve.c')
