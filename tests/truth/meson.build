suites += ['truth/test_tables']
