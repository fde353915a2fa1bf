library_sources += files(
  'curves.c', 'evaluation.c', 'metrics.c', 'predictions.c', 'widths.c',
)
