# Copy this file, edit it, and run:
#   snakemake -s examples/workflow/Snakefile --configfile config.yaml --cores all
# Relative paths start from the folder where you run that. Commented values are the defaults.

output: results

# Families to build: a folder of FASTA files, or a list of them, with one family's unaligned seed
# sequences in each; and the proteins to search, as one FASTA file. Any of them may be gzipped.
seeds: seeds
database: proteins.fasta

# Families that are aligned already, instead or as well: a folder, or a list of files.
# alignments: []

# A table of id and species, if the headers do not name the organism.
# species: null

# evalue: 1e-5           # hmmsearch keeps hits at least this good
# max-column-gaps: 0.8   # seed columns with more gaps are dropped
# min-coverage: 0.7      # hits that cover less of the model are dropped
# max-identity: 0.95     # of more identical hits within a species, one is kept

# Options of `coevo screen` and of `coevo report`, without their dashes.
# screen: {}             # such as {method: gaussian, bait: RL20}
# report: {}             # such as {structure: complex.cif, fdr: 0.01}

# shards: 1              # how many jobs share the pairs
# threads: 8             # of each search and each shard, at most --cores
# memory-mb: 8000        # of each job
# minutes: 240           # of each job on a cluster; a shard that runs out carries on when retried
# coevo: coevo           # the program, if it is not on PATH
