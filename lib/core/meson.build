library_sources += files(
  'arguments.c', 'context.c', 'context_options.c', 'glossary.c', 'hash.c', 'machine.c', 'memory.c',
  'options.c', 'output.c', 'parallel.c', 'random.c', 'syntax.c', 'table.c', 'table_rows.c',
  'table_write.c', 'text.c',
)
subdir('input')
library_dependencies += cc.find_library('dl', required: false)
