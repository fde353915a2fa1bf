library_sources += files(
  'cost.c', 'digest.c', 'fit_pairs.c', 'merge.c', 'pair_list.c', 'plan.c', 'screen.c',
  'selection.c', 'settings.c', 'shards.c', 'sieving.c',
)
subdir('store')
subdir('folding')
