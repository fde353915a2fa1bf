library_sources += files('best.c', 'compute.c', 'confidence.c', 'noise.c', 'scores.c')
subdir('export')
