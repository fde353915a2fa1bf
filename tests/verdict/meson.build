suites += ['verdict/test_peak', 'verdict/test_verdict']
