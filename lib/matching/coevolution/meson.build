library_sources += files(
  'assignment.c', 'coevolution.c', 'contacts.c', 'groups.c', 'halves.c', 'probabilities.c',
  'regression.c', 'similarity.c',
)
