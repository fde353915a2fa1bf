library_sources += files(
  'cells.c', 'codecs.c', 'decode.c', 'input.c', 'names.c', 'sheet.c', 'sheet_header.c', 'span.c',
  'stream.c', 'yes_no.c',
)
