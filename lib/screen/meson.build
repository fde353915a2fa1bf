library_sources += files(
  'fit_pairs.c', 'judge.c', 'merge.c', 'pair_list.c', 'plan.c', 'screen.c', 'selection.c',
  'settings.c',
)
subdir('store')
subdir('folding')
