suites += ['matching/test_doubts', 'matching/test_proximity', 'matching/test_rules']
subdir('coevolution')
