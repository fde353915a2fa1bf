"""From one organism's proteins and a folder of genomes to an alignment for each protein.

folder.py finds the genomes, proteins.py reads them, diversity.py thins them, hits.py has mmseqs.py
search them, and orthologs.py makes rows of the hits. steps.py has the jobs, and cache.py what they
keep.
"""
