/* suspect.h: a strong coupling between two families, and walks along the rows that start from it.
 *
 * A walk steps over gaps, so the two families need not align a shared part alike.
 */
#ifndef CV_SUSPECT_H
#define CV_SUSPECT_H

#include "potts/training.h"
#include "scores/artefacts/artefacts.h"

struct cv_suspect {
    const struct cv_training *training;
    struct cv_stretch families[2];
    int64_t columns[2];
    bool outstanding; /* noise would hardly give so strong a coupling */
};

/* same_sequence.c */
bool cv_has_same_sequence(const struct cv_suspect *suspect);
/* overlap.c: if the genes overlap there, sets `*overlap` to the columns that this couples. */
bool cv_genes_overlap(const struct cv_suspect *suspect, struct cv_overlap *overlap);

/* A position in one family's part of a row. */
struct cv_walker {
    const uint8_t *row;
    struct cv_stretch family;
    int64_t column;
};

static inline uint8_t cv_walker_state(const struct cv_walker *walker)
{
    return walker->row[walker->column];
}

/* Starts at the suspect's two columns. False if the row has a gap in either. */
static inline bool cv_walkers_start(const struct cv_suspect *suspect, int64_t row,
                                    struct cv_walker walkers[2])
{
    const uint8_t *states = suspect->training->states + row * suspect->training->columns;
    for (int side = 0; side < 2; side++)
        walkers[side] = (struct cv_walker){states, suspect->families[side], suspect->columns[side]};
    return cv_walker_state(&walkers[0]) != CV_GAP && cv_walker_state(&walkers[1]) != CV_GAP;
}

/* Moves to the next residue in the direction `step`, unless there is none. */
static inline bool cv_walker_advance(struct cv_walker *walker, int step)
{
    for (int64_t next = walker->column + step;
         next >= walker->family.first && next < walker->family.end; next += step)
        if (walker->row[next] != CV_GAP) {
            walker->column = next;
            return true;
        }
    return false;
}

#endif
