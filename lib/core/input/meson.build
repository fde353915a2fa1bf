library_sources += files('decode.c', 'input.c', 'names.c', 'sheet.c', 'span.c')
