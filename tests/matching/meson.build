suites += []
subdir('coevolution')
