suites += ['potts/test_weights']
subdir('plm')
subdir('gaussian')
subdir('model')
