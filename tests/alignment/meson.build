suites += ['alignment/test_formats', 'alignment/test_handle']
subdir('formats')
subdir('organisms')
