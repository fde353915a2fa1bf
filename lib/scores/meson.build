library_sources += files('best.c', 'compute.c', 'noise.c', 'scores.c', 'strength.c', 'summary.c')
subdir('export')
subdir('artefacts')
