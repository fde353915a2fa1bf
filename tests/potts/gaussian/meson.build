suites += ['potts/gaussian/test_gaussian']
