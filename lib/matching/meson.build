library_sources += files(
  'account.c', 'gather.c', 'join.c', 'known.c', 'matching.c', 'proximity.c', 'rule.c', 'shuffle.c',
  'handle.c', 'organisms.c', 'pairing.c', 'write.c',
)
subdir('coevolution')
