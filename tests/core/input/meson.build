suites += ['core/input/test_input', 'core/input/test_sheet']
