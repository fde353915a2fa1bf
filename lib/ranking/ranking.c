/* ranking.c: the ranking handle's parts and its life. */
#include "ranking/ranking.h"

enum { NOTES_SEARCHED = 16 };

void cv_count_states(const coevo_alignment *alignment, int64_t first, int64_t width,
                     int32_t (*counts)[COEVO_STATES])
{
    memset(counts, 0, (size_t)width * sizeof *counts);
    for (int64_t row = 0; row < alignment->rows; row++) {
        const uint8_t *states = alignment->states + row * alignment->columns + first;
        for (int64_t column = 0; column < width; column++)
            counts[column][states[column]]++;
    }
}

void cv_column_profile(const coevo_alignment *alignment, float *profile)
{
    int32_t counts[CV_COLUMNS_COUNTED][COEVO_STATES];
    for (int64_t first = 0; first < alignment->columns; first += CV_COLUMNS_COUNTED) {
        int64_t width = cv_min(CV_COLUMNS_COUNTED, alignment->columns - first);
        cv_count_states(alignment, first, width, counts);
        for (int64_t column = 0; column < width; column++)
            for (int state = 0; state < COEVO_STATES; state++)
                *profile++ = (float)(counts[column][state] / (double)alignment->rows);
    }
}

coevo_status cv_family_make_room(coevo_context *ctx, struct cv_screened_family *family)
{
    family->residue_numbers = cv_alloc(ctx, family->columns, sizeof *family->residue_numbers);
    family->residue_letters = cv_alloc(ctx, family->columns + 1, 1);
    return family->residue_numbers && family->residue_letters ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status cv_ranking_keep(coevo_context *ctx, coevo_ranking *ranking, const char *text,
                             char **kept)
{
    *kept = cv_arena_copy(ctx, &ranking->strings, text, strlen(text));
    return *kept ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status cv_ranking_set_note(coevo_context *ctx, coevo_ranking *ranking, int64_t index,
                                 const char *note)
{
    const char *found = *note ? NULL : "";
    for (int64_t above = index - 1; !found && above >= cv_max(0, index - NOTES_SEARCHED); above--)
        if (strcmp(ranking->pairs[above].note, note) == 0)
            found = ranking->pairs[above].note;
    if (!found)
        found = cv_arena_copy(ctx, &ranking->strings, note, strlen(note));
    ranking->pairs[index].note = found;
    return found ? COEVO_OK : COEVO_ERR_MEMORY;
}

static int compare_with_name(const void *name, const void *family)
{
    return strcmp(name, ((const struct cv_screened_family *)family)->name);
}

int64_t cv_ranking_find_family(const coevo_ranking *ranking, const char *name)
{
    const struct cv_screened_family *found = bsearch(
        name, ranking->families, (size_t)ranking->family_count, sizeof *found, compare_with_name);
    return found ? found - ranking->families : -1;
}

const char *cv_ranking_setting(const coevo_ranking *ranking, const char *name)
{
    for (int64_t index = 0; index < ranking->setting_count; index++)
        if (strcmp(ranking->settings[index].name, name) == 0)
            return ranking->settings[index].value;
    return NULL;
}

coevo_status cv_ranking_hand_over(coevo_status status, coevo_ranking *made, coevo_ranking **ranking)
{
    if (status == COEVO_OK)
        *ranking = made;
    else
        coevo_ranking_free(made);
    return status;
}

coevo_status cv_ranking_profile(coevo_context *ctx, const coevo_ranking *ranking, int64_t family,
                                float *profile)
{
    return ranking->source->profile(ctx, ranking, family, profile);
}

coevo_status cv_ranking_residue_pairs(coevo_context *ctx, const coevo_ranking *ranking,
                                      int64_t index, struct cv_residue_pair *best, int64_t *count)
{
    *count = 0;
    return ranking->source->residue_pairs(ctx, ranking, index, best, count);
}

int64_t coevo_ranking_pending_count(const coevo_ranking *ranking)
{
    return ranking ? ranking->pending_count : -1;
}

int64_t coevo_ranking_pair_count(const coevo_ranking *ranking)
{
    return ranking ? ranking->pair_count : -1;
}

void coevo_ranking_free(coevo_ranking *ranking)
{
    if (!ranking)
        return;
    for (int64_t index = 0; index < ranking->family_count; index++) {
        free(ranking->families[index].residue_numbers);
        free(ranking->families[index].residue_letters);
    }
    free(ranking->families);
    free(ranking->pairs);
    free(ranking->settings);
    if (ranking->source && ranking->source->release)
        ranking->source->release(ranking);
    cv_arena_free(&ranking->strings);
    free(ranking);
}
