/* ranking.c: the ranking handle's parts and its life. */
#include "ranking/ranking.h"

#include "screen/store/store.h"

enum { NOTES_SEARCHED = 16 };

void cv_column_profile(const coevo_alignment *alignment, float *profile)
{
    for (int64_t column = 0; column < alignment->columns; column++) {
        int64_t counts[COEVO_STATES] = {0};
        for (int64_t row = 0; row < alignment->rows; row++)
            counts[alignment->states[row * alignment->columns + column]]++;
        for (int state = 0; state < COEVO_STATES; state++)
            *profile++ = (float)((double)counts[state] / (double)alignment->rows);
    }
}

coevo_status cv_family_make_room(coevo_context *ctx, struct cv_screened_family *family)
{
    family->residue_numbers = cv_alloc(ctx, family->columns, sizeof *family->residue_numbers);
    family->residue_letters = cv_alloc(ctx, family->columns + 1, 1);
    family->profile = cv_alloc(ctx, family->columns * COEVO_STATES, sizeof *family->profile);
    bool made = family->residue_numbers && family->residue_letters && family->profile;
    return made ? COEVO_OK : COEVO_ERR_MEMORY;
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
    const struct cv_screened_family *found = &ranking->families[family];
    memcpy(profile, found->profile, (size_t)found->columns * COEVO_STATES * sizeof *profile);
    return cv_poll(ctx);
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
        free(ranking->families[index].profile);
    }
    free(ranking->families);
    free(ranking->pairs);
    free(ranking->settings);
    cv_store_free(ranking->store);
    cv_arena_free(&ranking->strings);
    free(ranking);
}
