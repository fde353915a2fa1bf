library_sources += files(
  'alignment.c', 'annotations.c', 'describe.c', 'extract.c', 'families.c', 'family_names.c',
  'filter.c', 'known_pairs.c', 'label.c', 'layout.c', 'list.c', 'paths.c', 'read.c', 'write.c',
)
subdir('formats')
subdir('organisms')
