suites += ['alignment/test_formats', 'alignment/test_handle', 'alignment/test_headers']
