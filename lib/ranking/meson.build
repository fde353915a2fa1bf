library_sources += files(
  'ranking.c', 'write.c',
)
