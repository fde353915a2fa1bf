suites += ['alignment/organisms/test_headers', 'alignment/organisms/test_tables']
