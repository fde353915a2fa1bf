suites += ['simulation/test_simulation']
