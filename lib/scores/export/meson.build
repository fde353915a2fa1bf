library_sources += files('choice.c', 'export.c', 'foreign.c', 'pair_rows.c')
