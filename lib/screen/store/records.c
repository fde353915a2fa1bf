/* records.c: screens, their work, results and rows, to and from their stored fields. */
#include "screen/store/records.h"

#include "core/syntax.h"

#include <math.h>

/* The fewest bytes that an item can take. */
enum { SETTING_BYTES = 4, NAMED_FAMILY_BYTES = 10, WORK_BYTES = 8, RESIDUE_PAIR_BYTES = 16 };

static coevo_status keep_text(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking,
                              char **kept)
{
    return cv_ranking_keep(ctx, ranking, cv_unpack_text(&cursor->fields), kept);
}

void cv_pack_screen(struct cv_packer *packer, const coevo_ranking *ranking)
{
    cv_record_start(packer, CV_RECORD_SCREEN);
    cv_pack_text(packer, ranking->version);
    cv_pack_integer(packer, (uint64_t)ranking->recipe, 4);
    cv_pack_integer(packer, ranking->basis, 8);
    cv_pack_text(packer, ranking->bait);
    cv_pack_integer(packer, ranking->from_list, 1);
    cv_pack_integer(packer, ranking->selection, 8);
    cv_pack_integer(packer, (uint64_t)ranking->selected_count, 8);
    cv_pack_integer(packer, (uint64_t)ranking->shard, 4);
    cv_pack_integer(packer, (uint64_t)ranking->shard_count, 4);
    cv_pack_integer(packer, (uint64_t)ranking->setting_count, 4);
    for (int64_t index = 0; index < ranking->setting_count; index++) {
        cv_pack_text(packer, ranking->settings[index].name);
        cv_pack_text(packer, ranking->settings[index].value);
        cv_pack_integer(packer, ranking->settings[index].is_default, 1);
        cv_pack_integer(packer, ranking->settings[index].is_input, 1);
    }
    cv_pack_integer(packer, (uint64_t)ranking->family_count, 4);
    for (int64_t index = 0; index < ranking->family_count; index++) {
        cv_pack_text(packer, ranking->families[index].name);
        cv_pack_integer(packer, ranking->families[index].fingerprint, 8);
    }
    cv_pack_integer(packer, (uint64_t)ranking->chosen_from, 8);
}

static coevo_status unpack_settings(coevo_context *ctx, struct cv_cursor *cursor,
                                    coevo_ranking *ranking)
{
    int64_t count = cv_unpack_count(&cursor->fields, SETTING_BYTES);
    ranking->settings = cv_alloc(ctx, count, sizeof *ranking->settings);
    if (!ranking->settings)
        return COEVO_ERR_MEMORY;
    for (; ranking->setting_count < count; ranking->setting_count++) {
        struct cv_setting *setting = &ranking->settings[ranking->setting_count];
        CV_TRY(keep_text(ctx, cursor, ranking, &setting->name));
        CV_TRY(keep_text(ctx, cursor, ranking, &setting->value));
        setting->is_default = cv_unpack_integer(&cursor->fields, 1);
        setting->is_input = cv_unpack_integer(&cursor->fields, 1);
    }
    return COEVO_OK;
}

static coevo_status unpack_names(coevo_context *ctx, struct cv_cursor *cursor,
                                 coevo_ranking *ranking)
{
    int64_t count = cv_unpack_count(&cursor->fields, NAMED_FAMILY_BYTES);
    ranking->families = cv_alloc(ctx, count, sizeof *ranking->families);
    if (!ranking->families)
        return COEVO_ERR_MEMORY;
    ranking->family_count = count;
    for (int64_t index = 0; index < count; index++) {
        struct cv_screened_family *family = &ranking->families[index];
        CV_TRY(keep_text(ctx, cursor, ranking, &family->name));
        family->fingerprint = cv_unpack_integer(&cursor->fields, 8);
        CV_TRY(
            cv_check_fields(ctx, cursor, strcmp(index ? family[-1].name : "", family->name) < 0));
    }
    return cv_check_fields(ctx, cursor, count >= 2);
}

static coevo_status unpack_screen(coevo_context *ctx, struct cv_cursor *cursor,
                                  coevo_ranking *ranking)
{
    struct cv_unpacker *fields = &cursor->fields;
    CV_TRY(keep_text(ctx, cursor, ranking, &ranking->version));
    ranking->recipe = (int64_t)cv_unpack_integer(fields, 4);
    ranking->basis = cv_unpack_integer(fields, 8);
    CV_TRY(keep_text(ctx, cursor, ranking, &ranking->bait));
    ranking->from_list = cv_unpack_integer(fields, 1);
    ranking->selection = cv_unpack_integer(fields, 8);
    ranking->selected_count = cv_unpack_size(fields);
    ranking->shard = (int64_t)cv_unpack_integer(fields, 4);
    ranking->shard_count = (int64_t)cv_unpack_integer(fields, 4);
    CV_TRY(cv_check_fields(ctx, cursor,
                           ranking->shard >= 1 && ranking->shard <= ranking->shard_count &&
                               ranking->shard_count <= CV_MOST_SHARDS));
    CV_TRY(unpack_settings(ctx, cursor, ranking));
    CV_TRY(unpack_names(ctx, cursor, ranking));
    ranking->chosen_from = fields->left > 0 ? cv_unpack_size(fields) : ranking->selected_count;
    return cv_check_fields(ctx, cursor, ranking->chosen_from >= ranking->selected_count);
}

coevo_status cv_unpack_screen(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking **ranking)
{
    coevo_ranking *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    made->source = &cv_store_source;
    return cv_ranking_hand_over(unpack_screen(ctx, cursor, made), made, ranking);
}

static void pack_families(struct cv_packer *packer, const struct cv_ranked_pair *pair)
{
    cv_pack_integer(packer, (uint64_t)pair->family_a, 4);
    cv_pack_integer(packer, (uint64_t)pair->family_b, 4);
}

static bool unpack_families(struct cv_unpacker *fields, const coevo_ranking *ranking,
                            struct cv_ranked_pair *pair)
{
    int64_t a = (int64_t)cv_unpack_integer(fields, 4), b = (int64_t)cv_unpack_integer(fields, 4);
    pair->family_a = (int32_t)a;
    pair->family_b = (int32_t)b;
    return a < b && b < ranking->family_count;
}

void cv_pack_work(struct cv_packer *packer, const coevo_ranking *ranking)
{
    cv_record_start(packer, CV_RECORD_WORK);
    cv_pack_integer(packer, (uint64_t)ranking->pair_count, 4);
    for (int64_t index = 0; index < ranking->pair_count; index++)
        pack_families(packer, &ranking->pairs[index]);
}

coevo_status cv_unpack_work(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking)
{
    int64_t count = cv_unpack_count(&cursor->fields, WORK_BYTES);
    ranking->pairs = cv_alloc(ctx, count, sizeof *ranking->pairs);
    if (!ranking->pairs)
        return COEVO_ERR_MEMORY;
    ranking->pair_count = count;
    bool sound = true;
    for (int64_t index = 0; index < count; index++)
        sound &= unpack_families(&cursor->fields, ranking, &ranking->pairs[index]);
    return cv_check_fields(ctx, cursor, sound);
}

void cv_pack_result(struct cv_packer *packer, const struct cv_pair_result *result,
                    const struct cv_residue_pair *best)
{
    cv_record_start(packer, CV_RECORD_PAIR);
    cv_pack_integer(packer, result->key, 8);
    cv_pack_integer(packer, (uint64_t)result->sequences, 8);
    cv_pack_double(packer, result->effective_sequences);
    cv_pack_double(packer, result->score);
    cv_pack_integer(packer, CV_VERDICT_VALUES, 4);
    for (int index = 0; index < CV_VERDICT_VALUES; index++)
        cv_pack_double(packer, result->values[index]);
    cv_pack_text(packer, result->note);
    cv_pack_integer(packer, (uint64_t)result->residue_pair_count, 4);
    for (int64_t index = 0; index < result->residue_pair_count; index++) {
        cv_pack_integer(packer, (uint64_t)best[index].column_a, 4);
        cv_pack_integer(packer, (uint64_t)best[index].column_b, 4);
        cv_pack_float(packer, best[index].score);
        cv_pack_float(packer, best[index].confidence);
    }
}

coevo_status cv_unpack_result(coevo_context *ctx, struct cv_cursor *cursor,
                              struct cv_pair_result *result)
{
    struct cv_unpacker *fields = &cursor->fields;
    *result = (struct cv_pair_result){.key = cv_unpack_integer(fields, 8)};
    result->sequences = cv_unpack_size(fields);
    result->effective_sequences = cv_unpack_double(fields);
    result->score = cv_unpack_double(fields);
    int64_t value_count = cv_unpack_count(fields, sizeof(double));
    for (int64_t index = 0; index < value_count; index++) {
        double value = cv_unpack_double(fields);
        if (index < CV_FIRST_SUMMARY_VALUES)
            result->values[index] = value;
    }
    result->note = cv_unpack_text(fields);
    result->residue_pair_count = cv_unpack_count(fields, RESIDUE_PAIR_BYTES);
    bool sound = isnan(result->score)
                     ? isnan(result->effective_sequences) && result->residue_pair_count == 0
                     : isfinite(result->score) && isfinite(result->effective_sequences);
    return cv_check_fields(ctx, cursor, sound);
}

bool cv_unpack_residue_pair(struct cv_cursor *cursor, const coevo_ranking *ranking,
                            const struct cv_ranked_pair *pair, struct cv_residue_pair *found)
{
    int64_t a = (int64_t)cv_unpack_integer(&cursor->fields, 4);
    int64_t b = (int64_t)cv_unpack_integer(&cursor->fields, 4);
    found->column_a = (int32_t)a;
    found->column_b = (int32_t)b;
    found->score = cv_unpack_float(&cursor->fields);
    found->confidence = cv_unpack_float(&cursor->fields);
    return a < ranking->families[pair->family_a].columns &&
           b < ranking->families[pair->family_b].columns && isfinite(found->score) &&
           !(found->confidence < 0 || found->confidence > 1);
}

coevo_status cv_check_residue_pairs(coevo_context *ctx, struct cv_cursor *cursor,
                                    const coevo_ranking *ranking, const struct cv_ranked_pair *pair,
                                    int64_t count)
{
    bool sound = true;
    for (int64_t index = 0; sound && index < count; index++)
        sound = cv_unpack_residue_pair(cursor, ranking, pair, &(struct cv_residue_pair){0});
    return cv_check_fields(ctx, cursor, sound);
}

void cv_repack_result(struct cv_packer *packer, struct cv_cursor *cursor, uint64_t key)
{
    cv_unpack_integer(&cursor->fields, 8);
    cv_record_start(packer, CV_RECORD_PAIR);
    cv_pack_integer(packer, key, 8);
    cv_pack_bytes(packer, cursor->fields.at, cursor->fields.left);
}

void cv_pack_row(struct cv_packer *packer, const struct cv_ranked_pair *pair)
{
    cv_record_start(packer, CV_RECORD_ROW);
    pack_families(packer, pair);
    cv_pack_double(packer, pair->evidence);
    cv_pack_double(packer, pair->p_value);
    cv_pack_double(packer, pair->q_value);
    cv_pack_text(packer, pair->note);
}

coevo_status cv_unpack_row(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking,
                           int64_t index)
{
    struct cv_unpacker *fields = &cursor->fields;
    struct cv_ranked_pair *pair = &ranking->pairs[index];
    bool sound = unpack_families(fields, ranking, pair);
    pair->evidence = cv_unpack_double(fields);
    pair->p_value = cv_unpack_double(fields);
    pair->q_value = cv_unpack_double(fields);
    CV_TRY(cv_ranking_set_note(ctx, ranking, index, cv_unpack_text(fields)));
    return cv_check_fields(ctx, cursor,
                           sound && !(pair->p_value < 0 || pair->p_value > 1 || pair->q_value < 0 ||
                                      pair->q_value > 1));
}
