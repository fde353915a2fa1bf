library_sources += files(
  'evolve.c', 'genes.c', 'history.c', 'ring.c', 'save.c', 'simulate.c', 'template.c',
)
