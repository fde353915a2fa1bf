library_sources += files()
subdir('coevolution')
