suites += ['verdict/test_verdict']
