/* header.c: organisms, accessions and gene positions in the headers of the common databases. */
#include "alignment/label.h"

#include "core/hash.h"

enum { SHORT_ACCESSION = 6, LONG_ACCESSION = 10, GENOME_DIGITS = 9, LONGEST_CODE = 5 };

static const struct cv_span nothing = {"", 0};

struct facts {
    struct cv_span keys[CV_KEY_KINDS];
    struct cv_label *label;
};

static bool is_capital_or_digit(char c)
{
    return cv_is_upper(c) || cv_is_digit(c);
}

static struct cv_span leading(struct cv_span text, bool (*belongs)(char))
{
    size_t length = 0;
    while (length < text.length && belongs(text.text[length]))
        length++;
    return (struct cv_span){text.text, length};
}

/* Cuts `text` at its last `mark` and gives what followed; nothing if it has none. */
static struct cv_span cut_last(struct cv_span *text, char mark)
{
    for (size_t at = text->length; at-- > 0;)
        if (text->text[at] == mark) {
            struct cv_span tail = cv_span_after(*text, at + 1);
            text->length = at;
            return tail;
        }
    return nothing;
}

struct cv_span cv_without_range(struct cv_span id, int64_t *start)
{
    struct cv_span stem = id, range = cut_last(&stem, '/');
    int64_t first = cv_span_count(cv_next_field(&range, "-"));
    bool ranged = first >= 0 && cv_span_count(range) >= 0 && stem.length > 0;
    if (start)
        *start = ranged ? cv_max(first, 1) : 1;
    return ranged ? stem : id;
}

uint64_t cv_contig_track(struct cv_span contig)
{
    return cv_hash(0, contig.text, contig.length) | 1; /* accessions have even tracks */
}

/* A UniProt accession is a mixed-radix number. Where nothing else says that the text is one, it
 * must also have a letter wherever UniProt puts one. */
static void read_accession(struct cv_span text, bool trusted, struct cv_label *label)
{
    struct cv_span accession = leading(text, is_capital_or_digit);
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
        leading(text, is_capital_or_digit).length < text.length)
        return false;
    return cv_is_upper(text.text[0]) ||
           (text.text[0] == '9' && text.length > 1 && cv_is_upper(text.text[1]));
}

/* NAME_CODE, where the name may be an accession. */
static void read_entry_name(struct cv_span text, struct facts *facts)
{
    struct cv_span name = cv_next_field(&text, "_");
    if (name.length == 0 || !is_species_code(text, facts->label->track != 0 ? 1 : 3))
        return;
    facts->keys[CV_KEY_CODE] = text;
    read_accession(name, true, facts->label);
}

static void read_id(struct cv_span id, struct facts *facts)
{
    struct cv_span stem = id, last = cut_last(&stem, '/');
    if (cv_span_has(stem, "::") && is_species_code(last, 1)) /* ID1::ID2/SPECIES */
        facts->keys[CV_KEY_CODE] = last;
    else
        read_entry_name(last, facts);
    struct cv_span before[2] = {nothing, nothing};
    for (struct cv_span rest = id; rest.length > 0;) {
        struct cv_span field = cv_next_field(&rest, "|"), word = field;
        if (cv_span_starts(field, "Pair_") && before[1].length > 0) /* locus|species|Pair_locus */
            facts->keys[CV_KEY_NAME] = before[0];
        if (cv_span_starts(word, "UniRef"))
            cv_next_field(&word, "_");
        read_accession(word, cv_span_is(before[0], "sp") || cv_span_is(before[0], "tr"),
                       facts->label);
        read_entry_name(word, facts);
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
static void read_tags(struct cv_span description, struct facts *facts)
{
    struct cv_span *name = &facts->keys[CV_KEY_NAME];
    for (bool in_name = false; description.length > 0;) {
        struct cv_span word = cv_next_word(&description);
        struct cv_span tag = {word.text, tag_length(word)}, value = cv_span_after(word, tag.length);
        if (tag.length == 0) {
            if (in_name)
                name->length = (size_t)(word.text + word.length - name->text);
            continue;
        }
        in_name = cv_span_is(tag, "OS=") || cv_span_is(tag, "Tax=");
        if (in_name)
            *name = value;
        else if (cv_span_is(tag, "OX=") || cv_span_is(tag, "TaxID=") || cv_span_is(tag, "taxid="))
            facts->keys[CV_KEY_TAXON] = leading(value, cv_is_digit);
        else if (cv_span_is(tag, "RepID="))
            read_entry_name(value, facts);
        else if (cv_span_is(tag, "AC="))
            read_accession(value, true, facts->label);
    }
}

/* NCBI closes a header with the organism in brackets, which may nest. */
static struct cv_span bracketed_name(struct cv_span description)
{
    struct cv_span tagged = description;
    cv_next_field(&tagged, "[organism=");
    if (tagged.length > 0)
        return cv_next_field(&tagged, "]");
    if (description.length == 0 || description.text[description.length - 1] != ']')
        return nothing;
    int64_t depth = 0;
    for (size_t at = description.length; at-- > 0;) {
        depth += (description.text[at] == ']') - (description.text[at] == '[');
        if (depth == 0) {
            struct cv_span name = {description.text + at + 1, description.length - at - 2};
            return cv_span_has(name, "=") || cv_span_is(name, "subseq from") ? nothing : name;
        }
    }
    return nothing;
}

static struct cv_span genome_accession(struct cv_span text)
{
    for (; text.length > 0; text = cv_span_after(text, 1)) {
        text = cv_span_after(text, cv_span_find(text, "GC"));
        if ((!cv_span_starts(text, "GCF_") && !cv_span_starts(text, "GCA_")) ||
            leading(cv_span_after(text, 4), cv_is_digit).length != GENOME_DIGITS)
            continue;
        struct cv_span version = cv_span_after(text, 4 + GENOME_DIGITS);
        size_t digits = cv_span_starts(version, ".")
                            ? leading(cv_span_after(version, 1), cv_is_digit).length
                            : 0;
        return (struct cv_span){text.text, 4 + GENOME_DIGITS + digits + (digits > 0)};
    }
    return nothing;
}

/* GTDB: "d__Bacteria;...;s__Escherichia coli [location=...]". */
static void read_lineage(struct cv_span header, struct facts *facts)
{
    cv_next_field(&header, ";s__");
    if (header.length == 0)
        return;
    facts->keys[CV_KEY_NAME] = cv_next_field(&header, " [");
    facts->label->broad_name = facts->keys[CV_KEY_GENOME].length > 0;
}

/* "ENSMUSP00000000001.4 pep chromosome:GRCm39:3:...": the prefix names the species. */
static void read_ensembl(struct cv_span id, struct cv_span description, struct facts *facts)
{
    struct cv_span prefix = leading(id, cv_is_upper);
    if (cv_span_starts(prefix, "ENS") && prefix.text[prefix.length - 1] == 'P' &&
        leading(cv_span_after(id, prefix.length), cv_is_digit).length == 11)
        facts->keys[CV_KEY_CODE] = prefix;
    cv_next_field(&description, "pep ");
    struct cv_span place = cv_next_word(&description);
    cv_next_field(&place, ":");
    struct cv_span assembly = cv_next_field(&place, ":");
    cv_next_field(&place, ":");
    if (cv_span_count(cv_next_field(&place, ":")) >= 0 && facts->keys[CV_KEY_GENOME].length == 0)
        facts->keys[CV_KEY_GENOME] = assembly;
}

/* "contig_2 # 450 # 900 # -1 # ...": the second gene of the contig. */
static void read_prodigal(struct cv_span id, struct cv_span description, struct facts *facts)
{
    cv_next_field(&description, "# ");
    for (int i = 0; i < 2; i++)
        if (cv_span_count(cv_next_field(&description, " # ")) < 0)
            return;
    int64_t rank = cv_span_count(cut_last(&id, '_'));
    if (rank < 0)
        return;
    facts->keys[CV_KEY_CONTIG] = id;
    facts->label->track = cv_contig_track(id);
    facts->label->position = rank;
}

static bool starts_with_any(struct cv_span text, const char *choices, bool whole)
{
    for (struct cv_span rest = cv_span_of(choices); text.length > 0 && rest.length > 0;) {
        struct cv_span choice = cv_next_field(&rest, "|");
        struct cv_span start = {text.text, whole ? text.length : choice.length};
        if (start.length <= text.length && cv_span_equal(start, choice))
            return true;
    }
    return false;
}

static uint8_t pooled_kinds(struct cv_span description, const struct facts *facts)
{
    struct cv_span name = facts->keys[CV_KEY_NAME];
    bool pooled_taxon =
        cv_span_has(description, "MULTISPECIES:") || cv_span_has(name, "metagenome") ||
        starts_with_any(name, "uncultured |unclassified |unidentified", false) ||
        starts_with_any(name, "root|cellular organisms|Bacteria|Archaea|Eukaryota|Viruses", true);
    unsigned kinds = pooled_taxon ? 1U << CV_KEY_TAXON | 1U << CV_KEY_NAME : 0;
    return (uint8_t)(kinds | (unsigned)cv_span_starts(facts->keys[CV_KEY_CODE], "9")
                                 << CV_KEY_CODE);
}

coevo_status cv_label_parse(coevo_context *ctx, struct cv_arena *strings, struct cv_span header,
                            struct cv_label *label)
{
    *label = (struct cv_label){0};
    struct facts facts = {.label = label};
    for (int kind = 0; kind < CV_KEY_KINDS; kind++)
        facts.keys[kind] = nothing;
    header = cv_span_trim(header);
    struct cv_span description = header, id = cv_next_word(&description);
    struct cv_span stem = facts.keys[CV_KEY_ID] = cv_without_range(id, NULL);
    facts.keys[CV_KEY_GENOME] = genome_accession(header);
    read_id(stem, &facts);
    read_tags(description, &facts);
    if (facts.keys[CV_KEY_NAME].length == 0)
        facts.keys[CV_KEY_NAME] = bracketed_name(description);
    read_lineage(header, &facts);
    read_ensembl(stem, description, &facts);
    read_prodigal(stem, description, &facts);
    label->pooled = pooled_kinds(description, &facts);

    label->header = cv_arena_copy(ctx, strings, header.text, header.length);
    label->id =
        description.length > 0 ? cv_arena_copy(ctx, strings, id.text, id.length) : label->header;
    if (!label->header || !label->id)
        return COEVO_ERR_MEMORY;
    for (int kind = 0; kind < CV_KEY_KINDS; kind++) {
        struct cv_span key = cv_span_trim(facts.keys[kind]);
        if (key.length == 0)
            continue;
        label->keys[kind] =
            cv_span_equal(key, id) ? label->id : cv_arena_copy(ctx, strings, key.text, key.length);
        if (!label->keys[kind])
            return COEVO_ERR_MEMORY;
    }
    return COEVO_OK;
}

enum cv_key_kind cv_guess_key_kind(struct cv_span text)
{
    if (cv_span_count(text) >= 0)
        return CV_KEY_TAXON;
    if (genome_accession(text).length == text.length)
        return CV_KEY_GENOME;
    return is_species_code(text, 3) ? CV_KEY_CODE : CV_KEY_NAME;
}

/* Part `index` of a text that `separator` cuts into a multiple of `count` fields. */
static bool take_part(struct cv_span text, const char *separator, int64_t index, int64_t count,
                      struct cv_span *part)
{
    int64_t fields = 0;
    for (struct cv_span rest = text; rest.length > 0; fields++)
        cv_next_field(&rest, separator);
    if (fields == 0 || fields % count != 0)
        return false;
    for (int64_t i = 0; i < index * (fields / count); i++)
        cv_next_field(&text, separator);
    *part = cv_next_field(&text, separator);
    return true;
}

/* EVcouplings: "id1/a-b_id2/c-d". */
static bool take_ranged_half(struct cv_span id, int64_t index, struct cv_span *part)
{
    size_t slash = cv_span_find(id, "/");
    struct cv_span first = {id.text, slash + cv_span_find(cv_span_after(id, slash), "_")};
    if (first.length == id.length || cv_without_range(first, NULL).length == first.length)
        return false;
    *part = index == 0 ? first : cv_span_after(id, first.length + 1);
    return true;
}

struct cv_span cv_header_part(struct cv_span header, int64_t index, int64_t count)
{
    struct cv_span rest = header, id = cv_next_word(&rest), part;
    bool split = count > 1 && (take_part(header, "\t", index, count, &part) ||
                               take_part(id, "::", index, count, &part) ||
                               (count == 2 && take_ranged_half(id, index, &part)));
    return split ? part : header;
}
