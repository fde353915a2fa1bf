/* same_sequence.c: finds rows that pair a protein, or a part of it, with itself.
 *
 * From a strong coupling, such a row's two sides stay equal residue by residue.
 */
#include "scores/artefacts/suspect.h"

#include <math.h>

enum {
    /* Paralogs that bind each other keep motifs of a dozen residues, but hardly of thirty. */
    LONG_RUN = 30,
    /* One that stops only where a family does, in both directions, need not be as long. */
    LONG_WHOLE_RUN = 10,
};

/* Few rows paired with themselves are enough to fake an interface: this share, or this many. */
static const double FAKING_SHARE = 0.02, FAKING_EFFECTIVE_ROWS = 40;
static const double NEARLY_ALL = 0.95;

/* Counts the equal residues in one direction, and says whether a family ended there. */
static int64_t follow_equal(const struct cv_walker start[2], int step, bool *ended)
{
    struct cv_walker a = start[0], b = start[1];
    int64_t residues = 0;
    for (; residues < LONG_RUN; residues++) {
        *ended = !cv_walker_advance(&a, step) || !cv_walker_advance(&b, step);
        if (*ended || cv_walker_state(&a) != cv_walker_state(&b))
            break;
    }
    return residues;
}

/* Whether at least three residues are common: two could mark a clade alike by chance. */
static bool is_diverse(const struct cv_training *training, int64_t column)
{
    int common = 0;
    for (int state = 0; state < CV_GAP; state++)
        common += training->counts[column * COEVO_STATES + state] > 2 + training->rows / 100;
    return common >= 3;
}

bool cv_has_same_sequence(const struct cv_suspect *suspect)
{
    const struct cv_training *training = suspect->training;
    bool diverse = is_diverse(training, suspect->columns[0]);
    double with_both = 0, with_short_run = 0, with_long_run = 0;
    for (int64_t row = 0; row < training->rows; row++) {
        struct cv_walker start[2];
        if (!cv_walkers_start(suspect, row, start))
            continue;
        double weight = training->weights[row];
        with_both += weight;
        if (cv_walker_state(&start[0]) != cv_walker_state(&start[1]))
            continue;
        bool ended[2];
        int64_t length = follow_equal(start, -1, &ended[0]) + 1 + follow_equal(start, 1, &ended[1]);
        bool whole = ended[0] && ended[1];
        with_short_run += whole || (diverse && length > 1) ? weight : 0;
        with_long_run += length >= (whole ? LONG_WHOLE_RUN : LONG_RUN) ? weight : 0;
    }
    /* Families that share only a few columns do so in every row. */
    return with_long_run > fmin(FAKING_SHARE * training->effective_rows, FAKING_EFFECTIVE_ROWS) ||
           (suspect->outstanding && with_short_run > NEARLY_ALL * with_both);
}
