library_sources += files('best.c', 'compute.c', 'noise.c', 'scores.c', 'strength.c')
subdir('export')
