library_sources += files(
  'codecs.c', 'decode.c', 'input.c', 'names.c', 'sheet.c', 'span.c', 'stream.c',
)
