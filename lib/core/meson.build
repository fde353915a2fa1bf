library_sources += files(
  'context.c', 'glossary.c', 'hash.c', 'machine.c', 'memory.c', 'options.c', 'output.c',
  'parallel.c', 'random.c', 'table.c', 'table_rows.c', 'table_write.c', 'text.c',
)
subdir('input')
