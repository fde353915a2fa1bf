suites += ['scores/test_scores']
allocation_suites += ['scores/test_network']
subdir('export')
