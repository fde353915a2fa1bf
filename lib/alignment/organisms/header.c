/* header.c: the styles of header. To add one, add its row here and to docs/formats.md. */
#include "alignment/organisms/header.h"

#include "alignment/organisms/databases.h"
#include "alignment/organisms/ids.h"
#include "alignment/organisms/pattern.h"

enum scope {
    ID,       /* the pattern is at the start of the id */
    ANYWHERE, /* it is anywhere in the header */
    FALLBACK, /* likewise, for a row that names no organism so far */
    ID_SHAPE  /* as ID, where the file bears it out: see cv_apply_id_shape */
};

/* Either `pattern` (see pattern.h) captures a key of `kind`, or `read` does the work. Every row is
 * tried, in this order, and a pattern never replaces a key. */
static const struct style {
    const char *name;
    enum scope scope;
    const char *pattern;
    enum cv_key_kind kind;
    bool makes_broad; /* the key says more than the row's taxon and name */
    void (*read)(struct cv_header *header);
} styles[] = {
    // clang-format off
    {.name = "plain"},
    {"genome= or key=",  .read = cv_read_given_organism},
    {"genome accession", .read = cv_read_genome_accession},
    {"entry name",       .read = cv_read_entry_names},
    {"DCA_IPA",          .read = cv_read_dca_ipa},
    {"UniProt",          .read = cv_read_uniprot_tags},
    {"NCBI",             .read = cv_read_ncbi},
    {"GTDB",             .read = cv_read_gtdb_lineage},
    {"Ensembl",          .read = cv_read_ensembl},
    {"Prodigal",         .read = cv_read_prodigal},
    {"NCBI CDS",         .read = cv_read_ncbi_coding_sequence},
    {"InterPro",     ANYWHERE, "|taxID:(%d)",                  .kind = CV_KEY_TAXON},
    {"OrthoDB",      ID,       "(%d_%d):%w",                   CV_KEY_GENOME, .makes_broad = true},
    {"OrthoDB",      ID,       "(%d)_%d:%w",                   .kind = CV_KEY_TAXON},
    {"OrthoDB",      ANYWHERE, "\"organism_name\":\"(%q)\"",   .kind = CV_KEY_NAME},
    {"OrthoDB",      ANYWHERE, "\"organism_name\": \"(%q)\"",  .kind = CV_KEY_NAME},
    {"BV-BRC",       ID,       "fig|(%d.%d).peg.",             .kind = CV_KEY_GENOME},
    {"Protenix",     ID,       "UniRef100_%c_(%d)/",           .kind = CV_KEY_TAXON},
    {"taxon tag",    FALLBACK, "TaxID=(%d)",                   .kind = CV_KEY_TAXON},
    {"taxon tag",    FALLBACK, "taxid=(%d)",                   .kind = CV_KEY_TAXON},
    {"taxon tag",    FALLBACK, "taxid|(%d)",                   .kind = CV_KEY_TAXON},
    {"taxon tag",    FALLBACK, "taxon:(%d)",                   .kind = CV_KEY_TAXON},
    {"protein id",       .read = cv_read_protein_id},
    {"STRING",       ID_SHAPE, "(%d{1,8}).%d{0,20}%n",         .kind = CV_KEY_TAXON},
    {"OrthoDB",      ID_SHAPE, "(%d{1,8}):%w{6,6}$",           .kind = CV_KEY_TAXON},
    {"KEGG",         ID_SHAPE, "(%l{3,4}):%w",                 .kind = CV_KEY_CODE},
    {"locus tag",    ID_SHAPE, "(%u{1,1}%c{2,12})_%d{5,6}$",   .kind = CV_KEY_GENOME},
    {"locus tag",    ID_SHAPE, "(%a{2,24})_0%d{4,4}$",         .kind = CV_KEY_GENOME},
    {"RefSeq locus", ID_SHAPE, "(%u{1,1}%c{1,11})_RS%d{5,7}$", .kind = CV_KEY_GENOME},
    // clang-format on
};

enum { STYLES = sizeof styles / sizeof *styles };
_Static_assert((int)STYLES <= (int)CV_MOST_STYLES, "raise CV_MOST_STYLES");

const char *cv_style_name(int style)
{
    return styles[style].name;
}

/* As cv_label_kind, but never CV_KEY_KINDS. */
static enum cv_key_kind best_kind(const struct cv_header *header)
{
    enum cv_key_kind kind = CV_KEY_TABLE;
    while (kind < CV_KEY_ID &&
           (header->keys[kind].length == 0 || cv_key_is_broad(header->label, kind)))
        kind++;
    return kind;
}

static void apply_pattern(const struct style *style, struct cv_header *header)
{
    struct cv_span *key = &header->keys[style->kind];
    if (key->length > 0 || (style->scope == FALLBACK && best_kind(header) < CV_KEY_ID))
        return;
    if (style->scope == ID ? cv_match_pattern(header->id, style->pattern, key)
                           : cv_find_pattern(header->text, style->pattern, key))
        header->label->broad |= style->makes_broad;
}

/* A label's style is the one that gave its best key. */
static void apply_styles(struct cv_header *header)
{
    enum cv_key_kind best = CV_KEY_ID;
    for (int i = 1; i < STYLES && styles[i].scope != ID_SHAPE && !header->is_settled; i++) {
        if (styles[i].read)
            styles[i].read(header);
        else
            apply_pattern(&styles[i], header);
        enum cv_key_kind now = best_kind(header);
        if (now != best || header->is_settled || (now == CV_KEY_ID && header->label->is_protein_id))
            header->label->style = (uint8_t)i;
        best = now;
    }
}

static coevo_status call_by_number(coevo_context *ctx, struct cv_arena *strings, int64_t row,
                                   struct cv_label *label)
{
    char number[24];
    size_t length = cv_format(number, sizeof number, "%lld", (long long)row + 1);
    label->header = label->id = cv_arena_copy(ctx, strings, number, length);
    return label->id ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status cv_label_parse(coevo_context *ctx, struct cv_arena *strings, struct cv_span header,
                            int64_t row, size_t skipped, struct cv_label *label)
{
    *label = (struct cv_label){0};
    header = cv_span_trim(header);
    if (header.length == 0)
        return call_by_number(ctx, strings, row, label);
    struct cv_header read = {.text = header, .description = header, .label = label};
    for (int kind = 0; kind < CV_KEY_KINDS; kind++)
        read.keys[kind] = cv_span_of("");
    struct cv_span id = cv_next_word(&read.description);
    read.id = read.keys[CV_KEY_ID] = cv_without_range(cv_span_after(id, skipped), NULL);
    apply_styles(&read);

    label->header = cv_arena_copy(ctx, strings, header.text, header.length);
    label->id = read.description.length > 0 ? cv_arena_copy(ctx, strings, id.text, id.length)
                                            : label->header;
    if (!label->header || !label->id)
        return COEVO_ERR_MEMORY;
    for (int kind = 0; kind < CV_KEY_KINDS; kind++) {
        struct cv_span key = cv_span_trim(read.keys[kind]);
        if (key.length == 0)
            continue;
        label->keys[kind] =
            cv_span_equal(key, id) ? label->id : cv_arena_copy(ctx, strings, key.text, key.length);
        if (!label->keys[kind])
            return COEVO_ERR_MEMORY;
    }
    return COEVO_OK;
}

static bool has_shape(const struct style *style, const struct cv_label *label, struct cv_span *key)
{
    return label->keys[CV_KEY_ID] &&
           cv_match_pattern(cv_span_of(label->keys[CV_KEY_ID]), style->pattern, key);
}

/* How many rows bear the shape out. Ids that all start alike, such as GENOME_00001 and
 * GENOME_00002, have no organism in front. */
static int64_t count_bearers(const struct style *style, const struct cv_label *labels, int64_t rows)
{
    struct cv_span first = {NULL, 0}, key;
    int64_t count = 0;
    bool varies = false;
    for (int64_t row = 0; row < rows; row++)
        if (cv_label_is_bare(&labels[row]) && has_shape(style, &labels[row], &key)) {
            first = count++ == 0 ? key : first;
            varies = varies || !cv_span_equal(key, first);
        }
    return varies ? count : 0;
}

/* The shape that the most bare rows have, if half of them do; else STYLES. */
static int choose_shape(const struct cv_label *labels, int64_t rows, int64_t bare)
{
    int chosen = STYLES;
    int64_t most = (bare - 1) / 2;
    for (int i = 0; i < STYLES && most < bare; i++) {
        int64_t count = styles[i].scope == ID_SHAPE ? count_bearers(&styles[i], labels, rows) : 0;
        chosen = count > most ? i : chosen;
        most = cv_max(most, count);
    }
    return chosen;
}

coevo_status cv_apply_id_shape(coevo_context *ctx, struct cv_arena *strings,
                               struct cv_label *labels, int64_t rows, bool *applied)
{
    int64_t bare = 0;
    for (int64_t row = 0; row < rows; row++)
        bare += cv_label_is_bare(&labels[row]);
    int chosen = choose_shape(labels, rows, bare);
    for (struct cv_label *label = labels; chosen < STYLES && label < labels + rows; label++) {
        struct cv_span key;
        /* Among such ids, the end of the locus in 381666.H16_A0001 is no species code. */
        bool has_false_code = 2 * bare >= rows && cv_label_kind(label) == CV_KEY_CODE &&
                              styles[label->style].read == cv_read_entry_names;
        if (!(cv_label_is_bare(label) || has_false_code) ||
            !has_shape(&styles[chosen], label, &key))
            continue;
        label->keys[CV_KEY_CODE] = NULL;
        label->pooled = 0;
        label->keys[styles[chosen].kind] = cv_arena_copy(ctx, strings, key.text, key.length);
        if (!label->keys[styles[chosen].kind])
            return COEVO_ERR_MEMORY;
        label->style = (uint8_t)chosen;
        label->is_judged = false;
    }
    *applied = false;
    for (int64_t row = 0; row < rows; row++)
        *applied |= styles[labels[row].style].scope == ID_SHAPE;
    return COEVO_OK;
}
