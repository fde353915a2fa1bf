suites += [
  'screen/test_concurrency', 'screen/test_folder', 'screen/test_screen', 'screen/test_shards',
]
allocation_suites += ['screen/test_allocation']
subdir('folding')
