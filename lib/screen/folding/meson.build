library_sources += files('alphafold3.c', 'boltz.c', 'export.c', 'job.c', 'reread.c', 'restraints.c')
