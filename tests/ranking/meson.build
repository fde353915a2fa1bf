suites += ['ranking/test_ranking']
