library_sources += files(
  '../../core/bytes.c', 'family_record.c', 'folder.c', 'journal.c', 'lock.c', 'partial.c', 'read.c',
  'records.c', 'results.c', 'source.c', 'store.c',
)
