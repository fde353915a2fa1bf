/* annotations.c: the order in which users' tables apply. */
#include "alignment/annotations.h"

#include "alignment/known_pairs.h"
#include "alignment/organisms/species_table.h"
#include "alignment/organisms/taxonomy.h"

bool cv_has_annotations(const coevo_context *ctx)
{
    return *ctx->options.species || *ctx->options.taxonomy || *ctx->options.known_pairs;
}

static coevo_status apply_species(coevo_context *ctx, coevo_alignment *const *alignments,
                                  int64_t count, bool is_whole_job)
{
    struct cv_stream stream;
    int64_t named = 0;
    coevo_status status = cv_stream_open(ctx, ctx->options.species, &stream);
    if (status == COEVO_OK)
        status = cv_apply_species_table(&stream, alignments, count, &named);
    cv_stream_close(&stream);
    if (status != COEVO_OK || named > 0 || !is_whole_job)
        return status;
    return cv_fail(
        ctx, COEVO_ERR_DATA,
        "%s: none of its ids is a row of the alignments, such as \"%.120s\"; an id is the "
        "first word of a header, or the accession in it",
        stream.name, alignments[0]->labels[alignments[0]->rows - 1].id);
}

coevo_status cv_annotate(coevo_context *ctx, coevo_alignment *const *alignments, int64_t count,
                         bool is_whole_job)
{
    if (*ctx->options.known_pairs)
        CV_TRY(
            cv_apply_known_pairs(ctx, ctx->options.known_pairs, alignments, count, is_whole_job));
    if (*ctx->options.species)
        CV_TRY(apply_species(ctx, alignments, count, is_whole_job));
    return *ctx->options.taxonomy ? cv_apply_taxonomy(ctx, ctx->options.taxonomy,
                                                      (struct cv_span){0}, alignments, count)
                                  : COEVO_OK;
}

coevo_status coevo_alignment_set_species(coevo_context *ctx, coevo_alignment *alignment,
                                         const void *data, int64_t size)
{
    CV_REQUIRE(ctx, alignment && data && size >= 0);
    struct cv_stream stream;
    int64_t named;
    coevo_status status =
        cv_stream_open_memory(ctx, "the species table", data, (size_t)size, &stream);
    if (status == COEVO_OK)
        status = cv_apply_species_table(&stream, &alignment, 1, &named);
    cv_stream_close(&stream);
    return status;
}

coevo_status coevo_alignment_set_taxonomy(coevo_context *ctx, coevo_alignment *alignment,
                                          const void *data, int64_t size)
{
    CV_REQUIRE(ctx, alignment && data && size >= 0);
    return cv_apply_taxonomy(ctx, "the taxonomy", (struct cv_span){data, (size_t)size}, &alignment,
                             1);
}
