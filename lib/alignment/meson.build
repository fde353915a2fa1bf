library_sources += files(
  'alignment.c', 'annotations.c', 'blocks.c', 'chains.c', 'columns.c', 'describe.c', 'extract.c',
  'families.c', 'filter.c', 'header.c', 'label.c', 'layout.c', 'paths.c', 'read.c', 'records.c',
  'write.c',
)
