# From a reference and a folder of genomes to an alignment for each of its proteins.
# genomes/steps.py has a function for each rule.
BATCHES = [f"{batch + 1}-of-{settings.batches}" for batch in range(settings.batches)]


rule read_genomes:
    output:
        "work/genomes/batches/{batch}-of-{batches}.json.gz",
    params:
        genomes=lambda wildcards: settings.batch(int(wildcards.batch)),
    threads: settings.threads
    resources:
        **RESOURCES,
    script:
        "run_step.py"


rule build_profiles:
    input:
        [f"work/genomes/batches/{batch}.json.gz" for batch in BATCHES],
    output:
        chosen="work/genomes/chosen.json.gz",
        profiles="work/genomes/profiles.json.gz",
    params:
        reference=lambda wildcards: settings.reference,
        most=settings.max_genomes,
    threads: settings.threads
    resources:
        **RESOURCES,
    script:
        "run_step.py"


rule search_genomes:
    input:
        chosen="work/genomes/chosen.json.gz",
        profiles="work/genomes/profiles.json.gz",
    output:
        touch("work/genomes/batches/{batch}-of-{batches}.searched"),
    threads: settings.threads
    resources:
        **RESOURCES,
    script:
        "run_step.py"


rule write_families:
    input:
        [f"work/genomes/batches/{batch}.searched" for batch in BATCHES],
        chosen="work/genomes/chosen.json.gz",
    output:
        families="work/genomes/families.json.gz",
        skipped="skipped.tsv",
    params:
        reference=lambda wildcards: settings.reference,
        files=lambda wildcards: {name: file_of(name) for name in settings.reference},
        skipped=lambda wildcards: settings.left_out,
        min_coverage=settings.ortholog_coverage,
        min_orthologs=settings.min_orthologs,
    resources:
        **RESOURCES,
    script:
        "run_step.py"
