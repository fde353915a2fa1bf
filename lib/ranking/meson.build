library_sources += files()
subdir('verdict')
