/* notes.c: the different notes in a ranking, so that the page holds and explains each once. */
#include "report/page/page.h"

#include <string.h>

/* The table's part of a page that stays under 10 MB, and the most that a pair usually adds. */
enum { TABLE_BYTES = 5000000, PAIR_BYTES = 40 };

static int compare_uses(const void *a, const void *b)
{
    const char *x = ((const struct cv_note_use *)a)->text;
    const char *y = ((const struct cv_note_use *)b)->text;
    return x == y ? 0 : strcmp(x, y);
}

static void list_pairs(const coevo_ranking *ranking, struct cv_notes *notes)
{
    for (size_t bytes = 0; notes->listed_pairs < ranking->pair_count && bytes < TABLE_BYTES;) {
        int64_t note = cv_find_note(notes, ranking->pairs[notes->listed_pairs++].note);
        bytes += PAIR_BYTES;
        if (note >= 0 && !notes->uses[note].listed) {
            notes->uses[note].listed = true;
            bytes += strlen(notes->uses[note].text);
        }
    }
}

coevo_status cv_collect_notes(const struct cv_view *view, struct cv_notes *notes)
{
    const coevo_ranking *ranking = view->ranking;
    struct cv_note_use *uses = cv_alloc(view->ctx, ranking->pair_count, sizeof *uses);
    *notes = (struct cv_notes){.uses = uses};
    if (!uses)
        return COEVO_ERR_MEMORY;
    int64_t noted = 0;
    for (int64_t i = 0; i < ranking->pair_count; i++)
        if (*ranking->pairs[i].note)
            uses[noted++].text = ranking->pairs[i].note;
    qsort(uses, (size_t)noted, sizeof *uses, compare_uses);
    for (int64_t i = 0; i < noted; i++) {
        if (i == 0 || compare_uses(&uses[i], &uses[notes->count - 1]) != 0)
            uses[notes->count++].text = uses[i].text;
        uses[notes->count - 1].pairs++;
    }
    list_pairs(ranking, notes);
    return COEVO_OK;
}

int64_t cv_find_note(const struct cv_notes *notes, const char *text)
{
    const struct cv_note_use key = {.text = text};
    const struct cv_note_use *use =
        bsearch(&key, notes->uses, (size_t)notes->count, sizeof key, compare_uses);
    return use ? use - notes->uses : -1;
}
