library_sources += files(
  'assignment.c', 'coevolution.c', 'contacts.c', 'groups.c', 'halves.c', 'kernel.c', 'likeness.c',
  'shares.c',
)
