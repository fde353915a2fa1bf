suites += []
subdir('coevolution')
suites += ['matching/test_proximity', 'matching/test_rules']
