suites += []
subdir('export')
