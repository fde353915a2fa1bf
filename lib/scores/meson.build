library_sources += files('best.c', 'compute.c', 'cost.c', 'plan.c', 'scores.c', 'summary.c')
subdir('artefacts')
subdir('contacts')
subdir('export')
