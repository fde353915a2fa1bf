/* databases.c: organisms, accessions and gene positions in the headers of the common databases. */
#include "alignment/organisms/databases.h"

#include "alignment/organisms/ids.h"
#include "alignment/organisms/organism.h"
#include "alignment/organisms/pattern.h"
#include "core/hash.h"

enum { SHORT_ACCESSION = 6, LONG_ACCESSION = 10, GENOME_DIGITS = 9, LONGEST_CODE = 5 };

static const struct cv_span nothing = {"", 0};

static bool is_capital_or_digit(char c)
{
    return cv_is_upper(c) || cv_is_digit(c);
}

static uint64_t hash_gene(struct cv_span gene)
{
    return cv_hash(0, gene.text, gene.length) | 1;
}

/* A UniProt accession is a mixed-radix number. Where nothing else says that the text is one, it
 * must also have a letter wherever UniProt puts one. */
static void read_accession(struct cv_span text, bool trusted, struct cv_label *label)
{
    struct cv_span accession = cv_span_leading(text, is_capital_or_digit);
    struct cv_span rest = cv_span_after(text, accession.length);
    if ((accession.length != SHORT_ACCESSION && accession.length != LONG_ACCESSION) ||
        (rest.length > 0 && *rest.text != '.' && *rest.text != '-') || label->track != 0)
        return;
    bool old_series = accession.length == SHORT_ACCESSION && strchr("OPQ", *text.text);
    int64_t value = 0;
    for (size_t i = 0; i < accession.length; i++) {
        char c = text.text[i];
        bool digit_place = i % 4 == 1;
        bool letter_place = i == 0 || (i % 4 == 2 && !trusted && !old_series);
        if (cv_is_digit(c) ? letter_place : digit_place)
            return;
        value = value * (digit_place ? 10 : 36) + (cv_is_digit(c) ? c - '0' : c - 'A' + 10);
    }
    label->track = accession.length;
    label->position = value;
}

static bool is_species_code(struct cv_span text, size_t shortest)
{
    if (text.length < shortest || text.length > LONGEST_CODE ||
        cv_span_leading(text, is_capital_or_digit).length < text.length)
        return false;
    return cv_is_upper(text.text[0]) ||
           (text.text[0] == '9' && text.length > 1 && cv_is_upper(text.text[1]));
}

/* NAME_CODE, where the name may be an accession. */
static void read_entry_name(struct cv_span text, struct cv_header *header)
{
    struct cv_span name = cv_next_field(&text, "_");
    if (name.length == 0 || !is_species_code(text, header->label->track != 0 ? 1 : 3))
        return;
    header->keys[CV_KEY_CODE] = text;
    read_accession(name, true, header->label);
}

/* "sp|ACCESSION|NAME_CODE", Pfam's "NAME_CODE", and ParalogMatching's "x/NAME_CODE" and
 * "ID1::ID2/CODE". */
void cv_read_entry_names(struct cv_header *header)
{
    struct cv_span stem = header->id, last = cv_cut_last(&stem, '/'), before = nothing, accession;
    if (cv_span_has(stem, "::") && is_species_code(last, 1))
        header->keys[CV_KEY_CODE] = last;
    else
        read_entry_name(last, header);
    for (struct cv_span rest = header->id; rest.length > 0;) {
        struct cv_span field = cv_next_field(&rest, "|"), word = field;
        if (cv_span_starts(word, "UniRef"))
            cv_next_field(&word, "_");
        read_accession(word, cv_span_is(before, "sp") || cv_span_is(before, "tr"), header->label);
        read_entry_name(word, header);
        before = field;
    }
    if (cv_match_pattern(header->id, "sp|(%c)", &accession)) /* its isoforms are ACCESSION-2... */
        header->label->gene = hash_gene(accession);
}

/* "locus|species|Pair_locus|...". */
void cv_read_dca_ipa(struct cv_header *header)
{
    struct cv_span before[2] = {nothing, nothing};
    for (struct cv_span rest = header->id; rest.length > 0;) {
        struct cv_span field = cv_next_field(&rest, "|");
        if (cv_span_starts(field, "Pair_") && before[1].length > 0)
            header->keys[CV_KEY_NAME] = before[0];
        before[1] = before[0];
        before[0] = field;
    }
}

/* The length of a leading "KEY=", or 0. */
static size_t tag_length(struct cv_span word)
{
    size_t length = 0;
    while (length < word.length && cv_is_upper(cv_to_upper(word.text[length])))
        length++;
    return length > 0 && length < word.length && word.text[length] == '=' ? length + 1 : 0;
}

/* The KEY=value parts of UniProt and UniRef. A name runs on to the next of them. */
void cv_read_uniprot_tags(struct cv_header *header)
{
    struct cv_span description = header->description;
    struct cv_span *name = &header->keys[CV_KEY_NAME];
    for (bool in_name = false; description.length > 0;) {
        struct cv_span word = cv_next_word(&description);
        struct cv_span tag = {word.text, tag_length(word)}, value = cv_span_after(word, tag.length);
        if (tag.length == 0) {
            if (in_name)
                name->length = (size_t)(word.text + word.length - name->text);
            continue;
        }
        in_name = cv_span_is(tag, "OS=") || cv_span_is(tag, "Tax=");
        header->label->is_cluster |= cv_span_is(tag, "Tax=");
        if (in_name)
            *name = value;
        else if (cv_span_is(tag, "OX=") || cv_span_is(tag, "TaxID=") || cv_span_is(tag, "taxid="))
            header->keys[CV_KEY_TAXON] = cv_span_leading(value, cv_is_digit);
        else if (cv_span_is(tag, "RepID="))
            read_entry_name(value, header);
        else if (cv_span_is(tag, "AC="))
            read_accession(value, true, header->label);
    }
}

/* The text up to the bracket that closes one which opened before it. */
static struct cv_span up_to_closing_bracket(struct cv_span text)
{
    size_t length = 0;
    for (int64_t depth = 1; length < text.length; length++) {
        depth += (text.text[length] == '[') - (text.text[length] == ']');
        if (depth == 0)
            break;
    }
    return (struct cv_span){text.text, length};
}

/* NCBI closes a header with the organism in brackets, which may nest. */
static struct cv_span bracketed_name(struct cv_span text)
{
    struct cv_span tagged = text;
    cv_next_field(&tagged, "[organism=");
    if (tagged.length > 0)
        return up_to_closing_bracket(tagged);
    if (!cv_span_ends(text, "]"))
        return nothing;
    int64_t depth = 0;
    for (size_t at = text.length; at-- > 0;) {
        depth += (text.text[at] == ']') - (text.text[at] == '[');
        if (depth == 0) {
            struct cv_span name = {text.text + at + 1, text.length - at - 2};
            bool is_remark = cv_span_has(name, "=") || cv_span_is(name, "subseq from") ||
                             cv_span_starts(name, "EC:") || cv_span_starts(name, "Source:");
            return is_remark ? nothing : name;
        }
    }
    return nothing;
}

static struct cv_span genome_accession(struct cv_span text)
{
    for (; text.length > 0; text = cv_span_after(text, 1)) {
        text = cv_span_after(text, cv_span_find(text, "GC"));
        if ((!cv_span_starts(text, "GCF_") && !cv_span_starts(text, "GCA_")) ||
            cv_span_leading(cv_span_after(text, 4), cv_is_digit).length != GENOME_DIGITS)
            continue;
        struct cv_span version = cv_span_after(text, 4 + GENOME_DIGITS);
        size_t digits = cv_span_starts(version, ".")
                            ? cv_span_leading(cv_span_after(version, 1), cv_is_digit).length
                            : 0;
        return (struct cv_span){text.text, 4 + GENOME_DIGITS + digits + (digits > 0)};
    }
    return nothing;
}

void cv_read_genome_accession(struct cv_header *header)
{
    header->keys[CV_KEY_GENOME] = genome_accession(header->text);
}

void cv_read_ncbi(struct cv_header *header)
{
    struct cv_span gene;
    /* Programs that build trees make one word of a header. */
    bool is_one_word = cv_span_ends(header->id, "]") && cv_span_has(header->id, "_[");
    if (header->keys[CV_KEY_NAME].length == 0)
        header->keys[CV_KEY_NAME] = bracketed_name(is_one_word ? header->id : header->description);
    if (cv_span_has(header->text, "MULTISPECIES:"))
        header->label->pooled = 1U << CV_KEY_TAXON | 1U << CV_KEY_NAME;
    if (cv_find_pattern(header->description, "GeneID=(%d)", &gene) ||
        cv_find_pattern(header->description, "GeneID:(%d)", &gene))
        header->label->gene = hash_gene(gene);
}

/* `id` closes with the gene's rank on its contig. */
static void place_gene(struct cv_span id, struct cv_span contig, struct cv_header *header)
{
    int64_t rank = cv_span_count(cv_cut_last(&id, '_'));
    if (rank < 0)
        return;
    header->keys[CV_KEY_CONTIG] = contig.length > 0 ? contig : id;
    header->label->track = cv_contig_track(header->keys[CV_KEY_CONTIG]);
    header->label->position = rank;
}

/* "lcl|NC_000913.3_prot_NP_414542.1_1": the first gene of that contig. */
void cv_read_ncbi_coding_sequence(struct cv_header *header)
{
    if (!cv_span_starts(header->id, "lcl|") || !cv_span_has(header->id, "_prot_"))
        return;
    struct cv_span rest = cv_span_after(header->id, strlen("lcl|"));
    place_gene(header->id, cv_next_field(&rest, "_prot_"), header);
}

/* "d__Bacteria;...;s__Escherichia coli [location=...]". */
void cv_read_gtdb_lineage(struct cv_header *header)
{
    struct cv_span rest = header->text;
    cv_next_field(&rest, ";s__");
    if (rest.length == 0)
        return;
    header->keys[CV_KEY_NAME] = cv_next_field(&rest, " [");
    header->label->broad = header->keys[CV_KEY_GENOME].length > 0;
}

/* "ENSMUSP00000000001.4 pep chromosome:GRCm39:3:...": the prefix names the species. */
void cv_read_ensembl(struct cv_header *header)
{
    struct cv_span id = header->id, description = header->description, gene;
    struct cv_span prefix = cv_span_leading(id, cv_is_upper);
    if (cv_span_starts(prefix, "ENS") && prefix.text[prefix.length - 1] == 'P' &&
        cv_span_leading(cv_span_after(id, prefix.length), cv_is_digit).length == 11)
        header->keys[CV_KEY_CODE] = prefix;
    cv_next_field(&description, "pep ");
    if (cv_find_pattern(description, " gene:(%w)", &gene))
        header->label->gene = hash_gene(gene);
    struct cv_span location = cv_next_word(&description);
    cv_next_field(&location, ":");
    struct cv_span assembly = cv_next_field(&location, ":");
    cv_next_field(&location, ":");
    if (cv_span_count(cv_next_field(&location, ":")) >= 0 &&
        header->keys[CV_KEY_GENOME].length == 0)
        header->keys[CV_KEY_GENOME] = assembly;
}

/* "contig_2 # 450 # 900 # -1 # ...": the second gene of the contig. */
void cv_read_prodigal(struct cv_header *header)
{
    struct cv_span rest = header->description;
    cv_next_field(&rest, "# ");
    for (int i = 0; i < 2; i++)
        if (cv_span_count(cv_next_field(&rest, " # ")) < 0)
            return;
    place_gene(header->id, nothing, header);
}

/* The value of a word "TAG=value". */
static struct cv_span tagged_word(struct cv_span words, const char *tag)
{
    while (words.length > 0) {
        struct cv_span word = cv_next_word(&words);
        if (cv_span_starts(word, tag))
            return cv_span_after(word, strlen(tag));
    }
    return nothing;
}

/* "genome=WORD contig=WORD position=N", or Boltz's "key=N", where -1 is a row without partners.
 * Whoever wrote that has decided, so nothing is guessed from the id. */
void cv_read_given_organism(struct cv_header *header)
{
    if (!cv_span_has(header->description, "="))
        return;
    struct cv_span given = tagged_word(header->description, "genome="), accession;
    if (given.length == 0)
        given = tagged_word(header->description, "key=");
    if (given.length == 0)
        return;
    header->is_settled = true;
    header->keys[CV_KEY_ID] = nothing;
    if (cv_judge_key(&cv_scientific_naming, CV_KEY_ID, given) != CV_PLACEHOLDER)
        header->keys[CV_KEY_TABLE] = given;
    int64_t position = cv_span_count(tagged_word(header->description, "position="));
    if (position >= 0) {
        header->label->track = cv_contig_track(tagged_word(header->description, "contig="));
        header->label->position = position;
    } else if (cv_match_pattern(header->id, "sp|(%c)", &accession) ||
               cv_match_pattern(header->id, "tr|(%c)", &accession)) {
        read_accession(accession, true, header->label);
    }
}

/* Any id is a protein's if MMseqs2 has put the statistics of a hit after it. */
void cv_read_protein_id(struct cv_header *header)
{
    header->label->is_protein_id =
        cv_is_protein_id(header->id) ||
        cv_match_pattern(header->description, "%d\t%d.%d\t%w\t%d\t%d\t%d\t%d\t%d\t%d", NULL);
}

enum cv_key_kind cv_guess_key_kind(struct cv_span text)
{
    if (cv_span_count(text) >= 0)
        return CV_KEY_TAXON;
    if (genome_accession(text).length == text.length)
        return CV_KEY_GENOME;
    return is_species_code(text, 3) ? CV_KEY_CODE : CV_KEY_NAME;
}
