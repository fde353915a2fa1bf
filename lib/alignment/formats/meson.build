library_sources += files(
  'alphafold3.c', 'bare_rows.c', 'boltz.c', 'chains.c', 'clustal.c', 'columns.c', 'fasta.c',
  'faults.c', 'formats.c', 'interleaved.c', 'msf.c', 'nexus.c', 'phylip.c', 'records.c',
  'stockholm.c',
)
