library_sources += files('best.c', 'compute.c', 'scores.c')
subdir('export')
