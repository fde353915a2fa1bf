library_sources += files('find.c', 'overlap.c', 'same_sequence.c')
