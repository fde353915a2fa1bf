/* taxonomy.c: a taxon is one organism if it, or an ancestor, has the rank of species. */
#include "alignment/organisms/taxonomy.h"

#include "alignment/organisms/organism.h"
#include "alignment/organisms/taxdump.h"

#include <sys/stat.h>

enum { DEEPEST_LINEAGE = 200 }; /* NCBI's are under 50; this ends a circle */

/* Which key the taxonomy is asked about: that from a table if there is one. CV_KEY_KINDS for none.
 */
static enum cv_key_kind subject_of(const struct cv_label *label)
{
    const char *given = label->keys[CV_KEY_TABLE];
    for (int kind = CV_KEY_TAXON; kind <= CV_KEY_NAME && !label->broad; kind++)
        if (label->keys[kind] && (!given || strcmp(given, label->keys[kind]) == 0))
            return kind;
    return CV_KEY_KINDS;
}

static coevo_status add_wanted(struct cv_taxdump *dump, const coevo_alignment *alignment)
{
    for (int64_t row = 0, number; row < alignment->rows; row++) {
        enum cv_key_kind kind = subject_of(&alignment->labels[row]);
        if (kind == CV_KEY_KINDS)
            continue;
        struct cv_span key = cv_span_of(alignment->labels[row].keys[kind]);
        if (kind == CV_KEY_NAME) {
            CV_TRY(cv_names_add(dump->ctx, &dump->names, key, &number));
            continue;
        }
        number = cv_span_count(key);
        if (number > 0 && number <= CV_MAX_TAXON) {
            CV_TRY(cv_taxdump_reach(dump, number));
            dump->taxa[number].is_wanted = true;
        }
    }
    return COEVO_OK;
}

/* Without `bytes`, `path` is opened. */
static coevo_status read_file(struct cv_taxdump *dump, const char *path, struct cv_span bytes)
{
    struct cv_stream stream;
    coevo_status status =
        bytes.text ? cv_stream_open_memory(dump->ctx, path, bytes.text, bytes.length, &stream)
                   : cv_stream_open(dump->ctx, path, &stream);
    if (status == COEVO_OK)
        status = cv_taxdump_read(dump, &stream);
    cv_stream_close(&stream);
    return status;
}

static coevo_status read_dump(struct cv_taxdump *dump, const char *path, struct cv_span bytes)
{
    static const char *const files[] = {"nodes.dmp", "merged.dmp", "names.dmp"};
    struct stat about;
    if (bytes.text || stat(path, &about) != 0 || !S_ISDIR(about.st_mode))
        return read_file(dump, path, bytes);
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        char *file = cv_asprintf(dump->ctx, "%s/%s", path, files[i]);
        if (!file)
            return COEVO_ERR_MEMORY;
        coevo_status status =
            i == 0 || stat(file, &about) == 0 ? read_file(dump, file, bytes) : COEVO_OK;
        free(file);
        CV_TRY(status);
    }
    return COEVO_OK;
}

/* The taxon's present number, or 0 if the dump lacks it. */
static int64_t find_taxon(const struct cv_taxdump *dump, enum cv_key_kind kind, const char *key)
{
    int64_t taxon = kind == CV_KEY_NAME
                        ? dump->taxon_of_name[cv_names_find(&dump->names, cv_span_of(key))]
                        : cv_span_count(cv_span_of(key));
    if (taxon <= 0 || taxon >= dump->count)
        return 0;
    taxon = dump->taxa[taxon].is_merged ? dump->taxa[taxon].parent : taxon;
    return dump->taxa[taxon].parent != 0 ? taxon : 0;
}

static bool is_within_a_species(const struct cv_taxdump *dump, int64_t taxon)
{
    for (int depth = 0; depth < DEEPEST_LINEAGE && !dump->taxa[taxon].is_species; depth++)
        taxon = dump->taxa[taxon].parent;
    return dump->taxa[taxon].is_species;
}

static coevo_status revise(const struct cv_taxdump *dump, int64_t taxon, enum cv_key_kind kind,
                           coevo_alignment *alignment, struct cv_label *label)
{
    const char *name = label->keys[CV_KEY_NAME];
    bool given = label->keys[CV_KEY_TABLE] != NULL;
    unsigned kinds =
        1U << CV_KEY_TAXON | (given ? 1U << CV_KEY_TABLE | 1U << kind : 1U << CV_KEY_NAME);
    if (dump->taxa[taxon].is_pool || !is_within_a_species(dump, taxon))
        label->pooled |= (uint8_t)kinds;
    else if (name && (kind == CV_KEY_NAME || !given) &&
             cv_judge_key(&cv_scientific_naming, CV_KEY_NAME, cv_span_of(name)) == CV_CLADE)
        label->pooled &= (uint8_t)~kinds;
    if (kind == CV_KEY_TAXON && cv_span_count(cv_span_of(label->keys[kind])) == taxon)
        return COEVO_OK;
    char number[24];
    cv_format(number, sizeof number, "%lld", (long long)taxon);
    label->keys[CV_KEY_TAXON] = cv_alignment_keep(dump->ctx, alignment, cv_span_of(number));
    label->pooled = (uint8_t)((label->pooled & ~(1U << CV_KEY_TAXON)) | (label->pooled >> kind & 1U)
                                                                            << CV_KEY_TAXON);
    if (given && kind == CV_KEY_TAXON)
        label->keys[CV_KEY_TABLE] = label->keys[CV_KEY_TAXON];
    return label->keys[CV_KEY_TAXON] ? COEVO_OK : COEVO_ERR_MEMORY;
}

static coevo_status apply(const struct cv_taxdump *dump, coevo_alignment *alignment,
                          long long *asked, long long *found)
{
    struct cv_label *labels = cv_alloc(dump->ctx, alignment->rows, sizeof *labels);
    coevo_status status = labels ? COEVO_OK : COEVO_ERR_MEMORY;
    for (int64_t row = 0; status == COEVO_OK && row < alignment->rows; row++) {
        labels[row] = alignment->labels[row];
        enum cv_key_kind kind = subject_of(&labels[row]);
        int64_t taxon = kind < CV_KEY_KINDS ? find_taxon(dump, kind, labels[row].keys[kind]) : 0;
        *asked += kind < CV_KEY_KINDS;
        *found += taxon > 0;
        if (taxon > 0)
            status = revise(dump, taxon, kind, alignment, &labels[row]);
    }
    if (status == COEVO_OK)
        return cv_replace_labels(dump->ctx, alignment, labels);
    free(labels);
    return status;
}

static coevo_status read_and_apply(struct cv_taxdump *dump, const char *path, struct cv_span bytes,
                                   coevo_alignment *const *alignments, int64_t count)
{
    for (int64_t i = 0; i < count; i++)
        CV_TRY(add_wanted(dump, alignments[i]));
    CV_TRY(read_dump(dump, path, bytes));
    if (dump->node_count == 0)
        return cv_fail(dump->ctx, COEVO_ERR_FORMAT,
                       "%s: has no taxa with their ranks; give NCBI's taxdump.tar.gz, the folder "
                       "that it unpacks to, or nodes.dmp",
                       path);
    long long asked = 0, found = 0;
    for (int64_t i = 0; i < count; i++)
        CV_TRY(apply(dump, alignments[i], &asked, &found));
    if (found == 0)
        cv_warn(dump->ctx, "%s: no row has one of its taxa or names, so it changes nothing", path);
    else if (found < asked)
        cv_note(dump->ctx, "%s: lacks the organisms of %lld of %lld rows, which stay as they are",
                path, asked - found, asked);
    return COEVO_OK;
}

coevo_status cv_apply_taxonomy(coevo_context *ctx, const char *path, struct cv_span bytes,
                               coevo_alignment *const *alignments, int64_t count)
{
    struct cv_taxdump dump = {.ctx = ctx};
    coevo_status status = read_and_apply(&dump, path, bytes, alignments, count);
    cv_taxdump_free(&dump);
    return status;
}
