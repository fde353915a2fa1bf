/* source.c: what a ranking fetches from its store when it is asked for. */
#include "screen/store/records.h"

static coevo_status unpack_residue_pairs(coevo_context *ctx, const coevo_ranking *ranking,
                                         const struct cv_ranked_pair *pair,
                                         struct cv_cursor *cursor, struct cv_residue_pair *best,
                                         int64_t *count)
{
    struct cv_pair_result result;
    CV_TRY(cv_cursor_seek(ctx, cursor, pair->record, CV_RECORD_PAIR));
    CV_TRY(cv_unpack_result(ctx, cursor, &result));
    for (int64_t index = 0; index < result.residue_pair_count; index++)
        if (index >= ranking->most_residue_pairs ||
            !cv_unpack_residue_pair(cursor, ranking, pair, &best[index]))
            return cv_fail_damaged(ctx, cursor);
    *count = result.residue_pair_count;
    return COEVO_OK;
}

static coevo_status fetch_residue_pairs(coevo_context *ctx, const coevo_ranking *ranking,
                                        int64_t index, struct cv_residue_pair *best, int64_t *count)
{
    struct cv_cursor cursor = {.store = ranking->store};
    coevo_status status =
        unpack_residue_pairs(ctx, ranking, &ranking->pairs[index], &cursor, best, count);
    free(cursor.window);
    return status;
}

static coevo_status seek_family(coevo_context *ctx, struct cv_cursor *cursor,
                                const struct cv_screened_family *family)
{
    if (family->record == CV_NO_RECORD)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s: the release that began this screen stores its families' columns only "
                       "at the end; finish it with that release",
                       cv_store_name(cursor->store));
    return cv_cursor_seek_family(ctx, cursor, family->record);
}

static coevo_status fetch_profile(coevo_context *ctx, const coevo_ranking *ranking, int64_t family,
                                  float *profile)
{
    struct cv_cursor cursor = {.store = ranking->store};
    coevo_status status = seek_family(ctx, &cursor, &ranking->families[family]);
    if (status == COEVO_OK)
        status = cv_unpack_profile(ctx, &cursor, &ranking->families[family], profile);
    free(cursor.window);
    return status;
}

coevo_status cv_copy_family(coevo_context *ctx, struct cv_cursor *cursor,
                            const struct cv_screened_family *family, struct cv_packer *packer)
{
    CV_TRY(seek_family(ctx, cursor, family));
    cv_record_copy(packer, cursor);
    return packer->status;
}

static coevo_status put_records(coevo_context *ctx, const coevo_ranking *ranking,
                                struct cv_cursor *cursor, struct cv_packer *record,
                                coevo_output *output)
{
    cv_put_store_header(output);
    cv_pack_screen(record, ranking);
    CV_TRY(cv_put_record(output, record));
    for (int64_t index = 0; index < ranking->family_count; index++) {
        CV_TRY(cv_copy_family(ctx, cursor, &ranking->families[index], record));
        CV_TRY(cv_put_record(output, record));
    }
    for (int64_t index = 0; index < ranking->pair_count; index++) {
        cv_pack_row(record, &ranking->pairs[index]);
        CV_TRY(cv_put_record(output, record));
        CV_TRY(cv_cursor_seek(ctx, cursor, ranking->pairs[index].record, CV_RECORD_PAIR));
        cv_record_copy(record, cursor);
        CV_TRY(cv_put_record(output, record));
    }
    cv_record_start(record, CV_RECORD_END);
    cv_pack_integer(record, (uint64_t)ranking->pair_count, 8);
    cv_pack_integer(record, (uint64_t)ranking->pending_count, 8);
    return cv_put_record(output, record);
}

static coevo_status put_store(coevo_context *ctx, const coevo_ranking *ranking,
                              coevo_output *output)
{
    struct cv_cursor cursor = {.store = ranking->store};
    struct cv_packer record = {.ctx = ctx};
    coevo_status status = put_records(ctx, ranking, &cursor, &record, output);
    free(cursor.window);
    free(record.bytes);
    return status;
}

static void release(coevo_ranking *ranking)
{
    cv_store_free(ranking->store);
}

const struct cv_ranking_source cv_store_source = {fetch_residue_pairs, fetch_profile, put_store,
                                                  release};
