library_sources += files(
  'chains.c', 'energy.c', 'file.c', 'fit.c', 'gauge.c', 'model.c', 'mutations.c', 'plmc.c',
  'sampler.c',
)
