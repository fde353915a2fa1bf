suites += [
  'screen/test_concurrency', 'screen/test_digest', 'screen/test_screen', 'screen/test_selection',
  'screen/test_shards',
]
allocation_suites += ['screen/test_allocation']
subdir('store')
subdir('folding')
