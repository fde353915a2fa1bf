library_sources += files('assemble.c', 'fields.c', 'plm.c', 'problem.c', 'solve.c', 'tour.c')
