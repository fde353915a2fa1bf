library_sources += files('assemble.c', 'balance.c', 'fields.c', 'monitor.c', 'plm.c', 'problem.c', 'schedule.c', 'solve.c', 'tour.c')
