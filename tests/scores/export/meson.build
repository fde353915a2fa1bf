suites += ['scores/export/test_export']
