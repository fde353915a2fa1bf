library_sources += files(
  'account.c', 'gather.c', 'join.c', 'known.c', 'matching.c', 'proximity.c', 'rule.c', 'shuffle.c',
  'species.c', 'write.c',
)
subdir('coevolution')
