library_sources += files('assemble.c', 'batch.c', 'fields.c', 'monitor.c', 'plm.c', 'problem.c', 'schedule.c', 'solve.c', 'squares.c', 'tour.c')
