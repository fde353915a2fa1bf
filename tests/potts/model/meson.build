suites += [
  'potts/model/test_files', 'potts/model/test_model',
  'potts/model/test_mutations', 'potts/model/test_sampler',
]
allocation_suites += ['potts/model/test_allocation']
