library_sources += files('decode.c', 'input.c', 'span.c')
