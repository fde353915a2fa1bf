# From seed sequences and a protein database to an alignment for each family.


rule build_model:
    output:
        aligned="work/families/{key}/seeds.afa",
        trimmed="work/families/{key}/trimmed.afa",
        model="work/families/{key}/model.hmm",
    params:
        seeds=lambda wildcards: str(settings.families[wildcards.key].path),
        stamp=lambda wildcards: stamp([settings.families[wildcards.key].path]),
        gaps=settings.max_column_gaps,
    resources:
        **RESOURCES,
    shell:
        # Lower case would pass through MAFFT and then be read as inserts.
        """
        gzip -cdf <{params.seeds:q} |
            awk '!/^>/ {{ gsub(/[-.* \\r]/, ""); $0 = toupper($0) }} 1' |
            mafft --quiet --amino --anysymbol --auto /dev/stdin >{output.aligned}
        {COEVO:q} filter {output.aligned} -o {output.trimmed} \\
            --max-column-gaps {params.gaps} --max-identity 1
        hmmbuild --amino --informat afa --cpu 0 -o /dev/null {output.model} {output.trimmed}
        """


rule search:
    input:
        "work/families/{key}/model.hmm",
    output:
        hits="work/families/{key}/hits.sto",
        table="work/families/{key}/hits.txt",
    params:
        database=lambda wildcards: str(settings.database),
        stamp=lambda wildcards: stamp([settings.database]),
        evalue=settings.evalue,
    threads: settings.threads
    resources:
        **RESOURCES,
    shell:
        """
        gzip -cdf <{params.database:q} |
            hmmsearch --cpu {threads} --tformat fasta --noali --notextw -o {output.table} \\
                -E {params.evalue} --incE {params.evalue} --incdomE {params.evalue} \\
                -A {output.hits} {input} -
        if [[ ! -s {output.hits} ]]; then
            echo "{wildcards.key} has no hit in the database; raise evalue, or drop its seeds" >&2
            exit 1
        fi
        """


rule filter_hits:
    input:
        "work/families/{key}/hits.sto",
    output:
        "work/families/{key}/filtered.fasta",
    params:
        options=lambda wildcards: settings.filter.words,
        stamp=settings.filter.stamp,
    resources:
        **RESOURCES,
    shell:
        "{COEVO:q} filter {input} -o {output} --threads 1 --max-column-gaps 1 {params.options:q}"
