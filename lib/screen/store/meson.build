library_sources += files(
  'bytes.c', 'journal.c', 'read.c', 'records.c', 'store.c',
)
