library_sources += files(
  'pair_sheet.c', 'tables.c', 'truth.c',
)
