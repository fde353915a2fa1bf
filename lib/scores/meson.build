library_sources += files()
subdir('export')
