library_sources += files('best.c', 'genomes.c', 'index.c', 'kinship.c', 'plan.c', 'prepare.c',
  'sample.c', 'score.c', 'selection.c', 'sift.c', 'sketch.c', 'store.c')
subdir('kernels')
