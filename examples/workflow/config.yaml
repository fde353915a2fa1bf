# Copy this file, edit it, and run:
#   snakemake -s examples/workflow/Snakefile --configfile config.yaml --cores all
# Relative paths start from the folder where you run that. Commented values are the defaults.

output: results

# Families come from any of three sources. Any file may be gzipped.
#
# 1. One organism's proteins in FASTA, and a folder with a file of proteins or DNA for each genome.
reference: reference.faa
genomes: genomes
# max-genomes: 5000      # of more genomes, a diverse subset is used
# min-orthologs: auto    # a protein needs them in this many genomes; auto is a quarter, 30 at most
# batches: auto          # how many jobs share the genomes; auto is one for each 250, 16 at most

# 2. A folder of FASTA files, or a list of them, with one family's unaligned seed sequences in each;
# and the proteins to search, as one FASTA file.
# seeds: []
# database: null
# evalue: 1e-5           # hmmsearch keeps hits at least this good
# max-column-gaps: 0.8   # seed columns with more gaps are dropped
# max-identity: 0.95     # of more identical hits within a species, one is kept

# 3. Families that are aligned already: a folder, or a list of files.
# alignments: []

# min-coverage: null     # hits that cover less of the columns are dropped: 0.5 in 1, and 0.7 in 2
# species: null          # for 2 and 3, a table of id and species, if the headers name no organism

# How many pairs get a full fit: a number, a share such as 2%, or off for all. With a reference and
# more than 5,000 pairs, auto keeps five for each family, 2,000 at least; otherwise it is off.
# sieve: auto

# Options of `coevo screen`, `coevo report` and `coevo export`, without their dashes.
# screen: {}             # such as {method: gaussian, bait: RL20}
# report: {}             # such as {structure: complex.cif, fdr: 0.01}
# export: null           # such as {best: 20, format: boltz, restraints: 0.7}, or off. With a
#                        # reference the default is the 10 best pairs in each format, and else off

# shards: auto           # how many jobs share the pairs; auto is 8 with the sieve, and else 1
# threads: 8             # of each search and each shard, at most --cores
# memory-mb: 8000        # of each job
# minutes: 240           # of each job on a cluster; a job that runs out carries on when retried
# coevo: coevo           # the program, if it is not on PATH
