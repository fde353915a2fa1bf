library_sources += files(
  'bytes.c', 'fit_pairs.c', 'journal.c', 'judge.c', 'merge.c', 'pair_list.c', 'plan.c',
  'ranking.c', 'ranking_read.c', 'ranking_write.c', 'records.c', 'screen.c', 'selection.c',
  'settings.c', 'store.c',
)
subdir('verdict')
