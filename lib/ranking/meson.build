library_sources += files(
  'order.c', 'ranking.c', 'write.c',
)
