library_sources += files(
  'curves.c', 'evaluation.c', 'glossary.c', 'metrics.c', 'pair_sheet.c', 'predictions.c',
  'rows.c', 'truth.c', 'truth_structure.c', 'truth_tables.c',
)
subdir('structure')
subdir('simulation')
