library_sources += files(
  'align.c', 'chain_table.c', 'contacts.c', 'mmcif.c', 'models.c', 'pdb.c', 'placement.c', 'residues.c',
  'structure.c', 'truth.c',
)
