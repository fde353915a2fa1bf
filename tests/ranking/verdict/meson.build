suites += ['ranking/verdict/test_verdict']
