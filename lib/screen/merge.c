/* merge.c: joining shards. Their results go through the same steps as those of a single run. */
#include "screen/settings.h"
#include "screen/store/folder.h"
#include "screen/store/journal.h"

#include <inttypes.h>

enum { SHARDS_NAMED = 20 };

static const char *name_of(const coevo_ranking *shard)
{
    return cv_store_name(shard->store);
}

static const char *family_missing_from(const coevo_ranking *other, const coevo_ranking *one)
{
    for (int64_t index = 0; index < one->family_count; index++)
        if (cv_ranking_find_family(other, one->families[index].name) < 0)
            return one->families[index].name;
    return NULL;
}

static bool screens_differ(const coevo_ranking *shard, const coevo_ranking *first, char *difference)
{
    if (cv_settings_differ(shard, first, difference) ||
        cv_families_differ(shard, first, difference))
        return true;
    const char *family = family_missing_from(shard, first);
    family = family ? family : family_missing_from(first, shard);
    if (family)
        cv_format(difference, CV_DIFFERENCE_BYTES, "only one of them has family %.200s", family);
    else if (shard->shard_count != first->shard_count)
        cv_format(difference, CV_DIFFERENCE_BYTES,
                  "it is shard %" PRId64 "/%" PRId64 " and the other is %" PRId64 "/%" PRId64,
                  shard->shard, shard->shard_count, first->shard, first->shard_count);
    else if (shard->selection != first->selection)
        cv_format(difference, CV_DIFFERENCE_BYTES, "its bait or its list of pairs is another");
    else if (shard->chosen_from != first->chosen_from)
        cv_format(difference, CV_DIFFERENCE_BYTES,
                  "its pairs were chosen from %" PRId64 " and the other's from %" PRId64,
                  shard->chosen_from, first->chosen_from);
    else
        return false;
    return true;
}

static coevo_status check_none_missing(coevo_context *ctx, const coevo_ranking *const *by_number,
                                       int64_t shard_count)
{
    char list[SHARDS_NAMED * 20] = "";
    size_t used = 0;
    int64_t missing = 0;
    for (int64_t index = 0; index < shard_count; index++)
        if (!by_number[index] && missing++ < SHARDS_NAMED)
            used += cv_format(list + used, sizeof list - used, "%s%" PRId64 "/%" PRId64,
                              used ? ", " : "", index + 1, shard_count);
    if (missing == 0)
        return COEVO_OK;
    return cv_fail(
        ctx, COEVO_ERR_DATA, "missing shard%s %s%s; a merge needs all %" PRId64 ", each finished",
        missing > 1 ? "s" : "", list, missing > SHARDS_NAMED ? " and more" : "", shard_count);
}

/* Checks that the shards are one whole screen, and sorts them by their numbers. */
static coevo_status sort_shards(coevo_context *ctx, const coevo_ranking *const *shards,
                                int64_t count, const coevo_ranking **by_number)
{
    const coevo_ranking *first = shards[0];
    int64_t pair_count = 0;
    for (int64_t index = 0; index < count; index++) {
        const coevo_ranking *shard = shards[index];
        char difference[CV_DIFFERENCE_BYTES];
        if (shard->pending_count > 0)
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "%s: the shard is unfinished; wait for it, or run it again to carry on",
                           name_of(shard));
        if (screens_differ(shard, first, difference))
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "%s does not match %s: %s; run every shard with the same families and "
                           "options",
                           name_of(shard), name_of(first), difference);
        const coevo_ranking **place = &by_number[shard->shard - 1];
        if (*place)
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "%s and %s are both shard %" PRId64 "/%" PRId64 "; give each shard once",
                           name_of(*place), name_of(shard), shard->shard, shard->shard_count);
        *place = shard;
        pair_count += shard->pair_count;
    }
    CV_TRY(check_none_missing(ctx, by_number, first->shard_count));
    if (pair_count != first->selected_count)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "the shards hold %" PRId64 " pairs but their screen has %" PRId64
                       "; run them again",
                       pair_count, first->selected_count);
    return COEVO_OK;
}

static coevo_status copy_family(coevo_context *ctx, const struct cv_screened_family *from,
                                coevo_ranking *ranking, struct cv_screened_family *family)
{
    family->rows = from->rows;
    family->columns = from->columns;
    CV_TRY(cv_ranking_keep(ctx, ranking, from->path, &family->path));
    CV_TRY(cv_family_make_room(ctx, family));
    size_t columns = (size_t)from->columns;
    memcpy(family->residue_numbers, from->residue_numbers, columns * sizeof *from->residue_numbers);
    memcpy(family->residue_letters, from->residue_letters, columns);
    return COEVO_OK;
}

/* Copies all but the pairs; the settings and names go by way of their stored form. */
static coevo_status copy_description(coevo_context *ctx, const coevo_ranking *from,
                                     coevo_ranking **copy)
{
    struct cv_packer record = {.ctx = ctx};
    cv_pack_screen(&record, from);
    coevo_status status = record.status;
    if (status == COEVO_OK) {
        struct cv_cursor cursor = {.store = from->store, .fields = cv_record_fields(&record)};
        status = cv_unpack_screen(ctx, &cursor, copy);
    }
    free(record.bytes);
    for (int64_t index = 0; status == COEVO_OK && index < from->family_count; index++)
        status = copy_family(ctx, &from->families[index], *copy, &(*copy)->families[index]);
    return status;
}

static coevo_status list_pairs(coevo_context *ctx, const coevo_ranking *const *shards,
                               int64_t count, coevo_ranking *whole)
{
    whole->shard = whole->shard_count = 1;
    whole->pairs = cv_alloc(ctx, whole->selected_count, sizeof *whole->pairs);
    if (!whole->pairs)
        return COEVO_ERR_MEMORY;
    for (int64_t shard = 0; shard < count; shard++)
        for (int64_t index = 0; index < shards[shard]->pair_count; index++) {
            const struct cv_ranked_pair *pair = &shards[shard]->pairs[index];
            whole->pairs[whole->pair_count++] =
                (struct cv_ranked_pair){.family_a = pair->family_a, .family_b = pair->family_b};
        }
    return COEVO_OK;
}

static coevo_status pack_family(const void *shard, int64_t family, struct cv_packer *record)
{
    const coevo_ranking *from = shard;
    struct cv_cursor cursor = {.store = from->store};
    coevo_status status = cv_copy_family(record->ctx, &cursor, &from->families[family], record);
    free(cursor.window);
    return status;
}

static coevo_status join_shards(coevo_context *ctx, const coevo_ranking *const *shards,
                                int64_t count, const char *folder, struct cv_journal *journal)
{
    CV_TRY(copy_description(ctx, shards[0], &journal->ranking));
    CV_TRY(list_pairs(ctx, shards, count, journal->ranking));
    CV_TRY(cv_journal_open(ctx, journal, folder, false));
    CV_TRY(cv_journal_find_stored(ctx, journal));
    CV_TRY(cv_journal_announce(ctx, journal, pack_family, shards[0]));
    struct cv_ranked_pair *pair = journal->ranking->pairs;
    for (int64_t shard = 0; shard < count; shard++) {
        CV_TRY(cv_progress(ctx, "merging", (double)shard / (double)count));
        const coevo_ranking *from = shards[shard];
        for (int64_t index = 0; index < from->pair_count; index++, pair++)
            if (pair->record == CV_NO_RECORD)
                CV_TRY(cv_journal_copy(ctx, journal, from->store, from->pairs[index].record, pair));
    }
    return COEVO_OK;
}

coevo_status coevo_ranking_merge(coevo_context *ctx, const coevo_ranking *const *shards,
                                 int64_t count, const char *folder, coevo_ranking **ranking)
{
    CV_CLEAR(ranking);
    CV_REQUIRE(ctx, shards && ranking);
    CV_REQUIRE_RANGE(ctx, count, 1, INT32_MAX);
    CV_TRY(cv_check_folder_argument(ctx, folder));
    for (int64_t index = 0; index < count; index++)
        if (!shards[index])
            return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                           "shards[%" PRId64 "] is NULL; give a ranking for each", index);
    const coevo_ranking **by_number =
        cv_alloc(ctx, shards[0]->shard_count, sizeof(const coevo_ranking *));
    if (!by_number)
        return COEVO_ERR_MEMORY;
    struct cv_journal journal = {0};
    coevo_status status = sort_shards(ctx, shards, count, by_number);
    if (status == COEVO_OK)
        status = join_shards(ctx, by_number, count, folder, &journal);
    if (status == COEVO_OK)
        status = cv_journal_finish(ctx, &journal, ranking);
    cv_journal_close(&journal);
    free(by_number);
    return status;
}
