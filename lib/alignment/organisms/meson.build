library_sources += files(
  'databases.c', 'header.c', 'ids.c', 'lookup.c', 'mapping_files.c', 'organism.c', 'pattern.c',
  'species_table.c', 'survey.c', 'taxdump.c', 'taxonomy.c',
)
