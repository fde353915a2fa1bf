suites += ['potts/gaussian/test_gaussian', 'potts/gaussian/test_reference']
