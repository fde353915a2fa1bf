# From work/alignments to the ranking, through the sieve if there are many pairs.
#
# Snakemake deletes a job's outputs before it runs. The folders of sketches and of shards are not
# among them, so a job that runs again carries on from its last finished pair.
SHARDS = [f"{shard + 1}-of-{settings.shards}" for shard in range(settings.shards)]


# Sketches depend on all the families together, so those of other families are of no more use.
rule sketch:
    input:
        "work/alignments.done",
    output:
        touch("work/sieve/sketches.done"),
    params:
        options=lambda wildcards: settings.sketch.words,
        stamp=settings.sketch.stamp,
    threads: settings.threads
    resources:
        **RESOURCES,
    shell:
        """
        inputs=$({{
            {COEVO:q} --version && echo {params.stamp} {params.options:q}
            printf '%s\\0' work/alignments/* | xargs -0 sha256sum
        }} | sha256sum)
        [[ $inputs == "$(cat work/sieve/inputs 2>/dev/null)" ]] || rm -rf work/sieve/sketches
        echo "$inputs" >work/sieve/inputs
        {COEVO:q} sieve work/alignments --sketches work/sieve/sketches --prepare \\
            --threads {threads} --max-memory $(({resources.mem_mb} * 9 / 10))M {params.options:q}
        """


rule sieve_shard:
    input:
        "work/sieve/sketches.done",
    output:
        "work/sieve/{shard}-of-{shards}.tsv",
    params:
        options=lambda wildcards: settings.sieve.words,
    threads: settings.threads
    resources:
        **RESOURCES,
    shell:
        """
        {COEVO:q} sieve --sketches work/sieve/sketches -o {output} \\
            --shard {wildcards.shard}/{wildcards.shards} \\
            --threads {threads} --max-memory $(({resources.mem_mb} * 9 / 10))M {params.options:q}
        """


rule join_sieve:
    input:
        [f"work/sieve/{shard}.tsv" for shard in SHARDS],
    output:
        "sieve.tsv",
    params:
        options=lambda wildcards: settings.sieve.words,
    resources:
        **RESOURCES,
    shell:
        "{COEVO:q} sieve --sketches work/sieve/sketches -o {output} --threads 1 {params.options:q}"


# The last merge lends its pairs, which matters when the number of shards has changed.
rule screen_shard:
    input:
        "work/alignments.done",
        ["sieve.tsv"] if settings.keep else [],
    output:
        "work/shards/{shard}-of-{shards}.done",
    params:
        options=lambda wildcards: settings.screen.words,
        stamp=settings.screen.stamp,
        pairs="--pairs-from=sieve.tsv" if settings.keep else "",
    threads: settings.threads
    resources:
        **RESOURCES,
    shell:
        """
        {COEVO:q} screen work/alignments -o work/shards/{wildcards.shard}-of-{wildcards.shards} \\
            --shard {wildcards.shard}/{wildcards.shards} --on-change recompute \\
            $([[ ! -e screen.store ]] || echo --reuse=.) {params.pairs} \\
            --threads {threads} --max-memory $(({resources.mem_mb} * 9 / 10))M {params.options:q}
        touch {output}
        """


rule merge:
    input:
        [f"work/shards/{shard}.done" for shard in SHARDS],
    output:
        "ranking.tsv",
        "contacts.tsv",
    params:
        shards=[f"work/shards/{shard}" for shard in SHARDS],
    resources:
        **RESOURCES,
    shell:
        "{COEVO:q} merge {params.shards} -o . --threads 1 --on-change recompute"
