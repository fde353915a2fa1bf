subdir('plm')
subdir('gaussian')
subdir('model')
