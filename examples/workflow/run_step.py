"""Runs the function of genomes/steps.py that is named after the rule."""

from genomes import steps

job = globals()["snakemake"]
getattr(steps, job.rule)(job)
