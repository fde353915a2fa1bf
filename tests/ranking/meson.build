suites += []
subdir('verdict')
