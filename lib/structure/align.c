/* align.c: the best local alignment of a chain to a family's columns (Smith-Waterman-Gotoh).
 *
 * Scores are log-odds in bits. A column that is mostly gaps is cheap to skip, and so is any column
 * where the structure lacks residues.
 */
#include "structure/placement.h"

#include <math.h>

enum { Q = COEVO_STATES, AMINO_ACIDS = CV_GAP, LONGEST_LOOSE_END = 8 };

static const float gap_opening = 5.5F, gap_extension = 0.5F, gap_at_break = 0.05F;
static const double pseudocount = 0.25;

/* Amino-acid frequencies in per cent, and BLOSUM62 in half bits (Henikoff and Henikoff 1992). */
static const double percentages[AMINO_ACIDS] = {7.4, 2.5, 5.4, 5.4, 4.7, 7.4, 2.6, 6.8, 5.8, 9.9,
                                                2.5, 4.5, 3.9, 3.4, 5.2, 5.7, 5.1, 7.3, 1.3, 3.2};
/* clang-format off */
static const int8_t blosum[AMINO_ACIDS][AMINO_ACIDS] = {
    /* A */ { 4},
    /* C */ { 0,  9},
    /* D */ {-2, -3,  6},
    /* E */ {-1, -4,  2,  5},
    /* F */ {-2, -2, -3, -3,  6},
    /* G */ { 0, -3, -1, -2, -3,  6},
    /* H */ {-2, -3, -1,  0, -1, -2,  8},
    /* I */ {-1, -1, -3, -3,  0, -4, -3,  4},
    /* K */ {-1, -3, -1,  1, -3, -2, -1, -3,  5},
    /* L */ {-1, -1, -4, -3,  0, -4, -3,  2, -2,  4},
    /* M */ {-1, -1, -3, -2,  0, -3, -2,  1, -1,  2,  5},
    /* N */ {-2, -3,  1,  0, -3,  0,  1, -3,  0, -3, -2,  6},
    /* P */ {-1, -3, -1, -1, -4, -2, -2, -3, -1, -3, -2, -2,  7},
    /* Q */ {-1, -3,  0,  2, -3, -2,  0, -3,  1, -2,  0,  0, -1,  5},
    /* R */ {-1, -3, -2,  0, -3, -2,  0, -3,  2, -2, -1,  0, -2,  1,  5},
    /* S */ { 1, -1,  0,  0, -2,  0, -1, -2,  0, -2, -1,  1, -1,  0, -1,  4},
    /* T */ { 0, -1, -1, -1, -2, -2, -2, -1, -1, -1, -1,  0, -1, -1, -1,  1,  5},
    /* V */ { 0, -1, -3, -2, -1, -3, -3,  3, -2,  1,  1, -3, -2, -2, -3, -2,  0,  4},
    /* W */ {-3, -2, -4, -3,  1, -2, -2, -3, -3, -2, -1, -4, -4, -2, -3, -3, -2, -3, 11},
    /* Y */ {-2, -2, -3, -2,  3, -3,  2, -1, -2, -1, -1, -2, -3, -1, -2, -2, -2, -1,  2,  7},
};
/* clang-format on */

/* How a cell's best path arrived, and whether its gaps were already open. */
enum {
    START,
    MATCH,
    SKIP_COLUMN,
    SKIP_RESIDUE,
    MOVE = 3,
    COLUMN_GAP_OPEN = 4,
    RESIDUE_GAP_OPEN = 8
};

struct aligner {
    const struct cv_profile *profile;
    const struct cv_chain *chain;
    double substitution[AMINO_ACIDS][AMINO_ACIDS]; /* the chance of the second, given the first */
    double background[AMINO_ACIDS];
    float *best, *skipping; /* for each residue, at the last column */
    uint8_t *moves;         /* columns x residues */
    int64_t end_column, end_residue;
};

/* Half of the background is the chain's own, so that a basic protein does not fit every other. */
static void prepare_scores(struct aligner *aligner)
{
    for (int from = 0; from < AMINO_ACIDS; from++) {
        double *row = aligner->substitution[from], total = 0;
        for (int to = 0; to < AMINO_ACIDS; to++) {
            row[to] =
                percentages[to] * exp2(0.5 * (from > to ? blosum[from][to] : blosum[to][from]));
            total += row[to];
        }
        for (int to = 0; to < AMINO_ACIDS; to++)
            row[to] /= total;
        aligner->background[from] = percentages[from] / 200;
    }
    const struct cv_chain *chain = aligner->chain;
    for (int64_t index = 0; index < chain->residue_count; index++)
        if (chain->residues[index].state != CV_UNKNOWN_RESIDUE)
            aligner->background[chain->residues[index].state] += 0.5 / (double)chain->residue_count;
}

static void score_column(const struct aligner *aligner, const float *frequencies, float *scores)
{
    for (int state = 0; state < AMINO_ACIDS; state++) {
        double chance = (1 - pseudocount) * frequencies[state];
        for (int from = 0; from < AMINO_ACIDS; from++)
            chance += pseudocount * frequencies[from] * aligner->substitution[from][state];
        /* Rows that have a gap here say little about the residue. */
        scores[state] =
            (float)log2(chance / aligner->background[state] + 0.2 * frequencies[CV_GAP] + 1e-3);
    }
    scores[CV_UNKNOWN_RESIDUE] = -0.1F;
}

static void fill_column(struct aligner *aligner, int64_t column, double *bits)
{
    const float *frequencies = aligner->profile->frequencies + column * Q;
    const struct cv_residue *residues = aligner->chain->residues;
    int64_t count = aligner->chain->residue_count;
    float scores[Q], filled = 1 - frequencies[CV_GAP], diagonal = 0, left = 0,
                     inserting = -INFINITY;
    score_column(aligner, frequencies, scores);
    for (int64_t at = 0; at < count; at++) {
        bool broken = at + 1 < count && residues[at + 1].after_break;
        float extend = aligner->skipping[at] - filled * (broken ? gap_at_break : gap_extension);
        float open = aligner->best[at] - filled * (broken ? gap_at_break : gap_opening);
        int flags = (extend > open ? COLUMN_GAP_OPEN : 0) |
                    (inserting - gap_extension > left - gap_opening ? RESIDUE_GAP_OPEN : 0);
        aligner->skipping[at] = extend > open ? extend : open;
        inserting = flags & RESIDUE_GAP_OPEN ? inserting - gap_extension : left - gap_opening;
        float options[] = {0, diagonal + scores[residues[at].state], aligner->skipping[at],
                           inserting};
        int move = START;
        for (int option = MATCH; option <= SKIP_RESIDUE; option++)
            move = options[option] > options[move] ? option : move;
        diagonal = aligner->best[at];
        left = aligner->best[at] = options[move];
        aligner->moves[column * count + at] = (uint8_t)(move | flags);
        if (left > *bits) {
            *bits = left;
            aligner->end_column = column;
            aligner->end_residue = at;
        }
    }
}

static void trace_back(const struct aligner *aligner, struct cv_hit *hit)
{
    int gap = START;
    hit->end = aligner->end_residue + 1;
    for (int64_t column = aligner->end_column, at = aligner->end_residue; column >= 0 && at >= 0;) {
        int cell = aligner->moves[column * aligner->chain->residue_count + at];
        int move = gap != START ? gap : cell & MOVE;
        if (move == START)
            break;
        if (move == MATCH) {
            hit->column_of[at] = (int32_t)column;
            hit->first = at;
            hit->length++;
        }
        bool open = cell & (move == SKIP_COLUMN ? COLUMN_GAP_OPEN : RESIDUE_GAP_OPEN);
        gap = move != MATCH && open ? move : START;
        column -= move != SKIP_RESIDUE;
        at -= move != SKIP_COLUMN;
    }
}

/* A local alignment stops short of ends that vary. A few such columns follow on without gaps. */
static void add_loose_ends(const struct aligner *aligner, struct cv_hit *hit)
{
    const struct cv_residue *residues = aligner->chain->residues;
    int64_t before = cv_min(hit->first, hit->column_of[hit->first]);
    int64_t after = cv_min(aligner->chain->residue_count - hit->end,
                           aligner->profile->columns - 1 - hit->column_of[hit->end - 1]);
    for (; before > 0 && before <= LONGEST_LOOSE_END && !residues[hit->first].after_break;
         before--) {
        hit->first--;
        hit->length++;
        hit->column_of[hit->first] = hit->column_of[hit->first + 1] - 1;
    }
    for (; after > 0 && after <= LONGEST_LOOSE_END && !residues[hit->end].after_break; after--) {
        hit->column_of[hit->end] = hit->column_of[hit->end - 1] + 1;
        hit->end++;
        hit->length++;
    }
}

static coevo_status align(coevo_context *ctx, struct aligner *aligner, struct cv_hit *hit)
{
    prepare_scores(aligner);
    for (int64_t at = 0; at < aligner->chain->residue_count; at++)
        hit->column_of[at] = -1;
    for (int64_t column = 0; column < aligner->profile->columns; column++) {
        if (column % 256 == 0)
            CV_TRY(cv_poll(ctx));
        fill_column(aligner, column, &hit->bits);
    }
    if (hit->bits > 0) {
        trace_back(aligner, hit);
        add_loose_ends(aligner, hit);
    } else {
        hit->end = aligner->chain->residue_count;
    }
    return COEVO_OK;
}

coevo_status cv_align_to_chain(coevo_context *ctx, const struct cv_profile *profile,
                               const struct cv_chain *chain, struct cv_hit *hit)
{
    int64_t count = chain->residue_count;
    CV_TRY(cv_require_memory(ctx, (double)count * (double)profile->columns, "aligning a chain"));
    struct aligner aligner = {.profile = profile, .chain = chain};
    aligner.best = cv_alloc(ctx, count, sizeof *aligner.best);
    aligner.skipping = cv_alloc(ctx, count, sizeof *aligner.skipping);
    aligner.moves = cv_alloc(ctx, profile->columns, (size_t)count);
    hit->column_of = cv_alloc(ctx, count, sizeof *hit->column_of);
    bool ready = aligner.best && aligner.skipping && aligner.moves && hit->column_of;
    coevo_status status = ready ? align(ctx, &aligner, hit) : COEVO_ERR_MEMORY;
    free(aligner.best);
    free(aligner.skipping);
    free(aligner.moves);
    return status;
}
