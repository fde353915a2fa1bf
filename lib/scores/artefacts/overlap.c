/* overlap.c: finds genes that overlap, from their proteins alone.
 *
 * From a strong coupling, one strand of DNA could code for both sides of such a row, in different
 * frames. The codons of the two sides are read in turn, keeping the set that fits those before.
 */
#include "core/memory.h"
#include "scores/artefacts/suspect.h"

enum {
    /* By chance two proteins stay in one DNA for another residue about one time in six. */
    LONG_RUN = 10,
    MOST_ROWS_READ = 512,
    /* Columns beside an overlap hold its ribosome binding site, and rows that align it otherwise.
     */
    MARGIN = 5,
    STOP = CV_GAP,
};

static const double OVERLAPPING_SHARE = 0.3;

/* A set of codons has a bit for each, numbered in base 4 with T, C, A, G = 0, 1, 2, 3. */
struct codons {
    uint64_t forwards[COEVO_STATES], backwards[COEVO_STATES]; /* for each residue, and STOP */
};

/* The standard code, then what mitochondria and start codons make of some codons. */
static const char *const GENETIC_CODES[] = {
    "FFLLSSSSYY--CC-WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG",
    "FFLMSSSSYY--CCWWLLLLPPPPHHQQRRRRIIMMTTTTNNNKSSSSVVVMAAAADDEEGGGG",
};

static struct codons list_codons(void)
{
    struct codons codons = {{0}, {0}};
    for (size_t code = 0; code < sizeof GENETIC_CODES / sizeof *GENETIC_CODES; code++)
        for (int codon = 0; codon < 64; codon++)
            for (int state = 0; state < COEVO_STATES; state++) {
                uint64_t codes_it = COEVO_ALPHABET[state] == GENETIC_CODES[code][codon];
                codons.forwards[state] |= codes_it << codon;
                codons.backwards[state] |= codes_it << (codon / 16 + (codon & 12) + codon % 4 * 16);
            }
    return codons;
}

/* The codons that start with the last `bases` bases, 1 or 2, of one in `set`. */
static uint64_t continuations(uint64_t set, int bases)
{
    int endings = 1 << 2 * bases, width = 64 / endings;
    uint64_t next = 0;
    for (; set; set &= set - 1)
        next |= ((UINT64_C(1) << width) - 1) << __builtin_ctzll(set) % endings * width;
    return next;
}

/* How far one DNA can code for both sides, in one direction. */
struct run {
    int64_t codons; /* of both sides */
    int ended_side; /* whose gene ends or starts there, or -1 if the two just stop fitting */
    int64_t last_columns[2];
};

/* Starts from the codon of `leader`, whose last `bases` bases start the other side's. */
static struct run follow_codons(const struct codons *codons, const struct cv_walker start[2],
                                int leader, int bases, int step)
{
    const uint64_t *codons_of = step > 0 ? codons->forwards : codons->backwards;
    struct cv_walker sides[2] = {start[0], start[1]};
    struct run run = {.ended_side = -1, .last_columns = {sides[0].column, sides[1].column}};
    uint64_t set = codons_of[cv_walker_state(&sides[leader])];
    for (int side = !leader;; side = !side, bases = 3 - bases, run.codons++) {
        bool ran_out = run.codons > 0 && !cv_walker_advance(&sides[side], step);
        uint8_t state = cv_walker_state(&sides[side]);
        set = continuations(set, bases) & codons_of[ran_out ? STOP : state];
        if (ran_out && (step > 0 ? set != 0 : COEVO_ALPHABET[state] == 'M'))
            run.ended_side = side;
        if (ran_out || !set)
            return run;
        run.last_columns[side] = sides[side].column;
    }
}

/* Whether the row's genes overlap here; if so, widens `overlap` to hold that. A short overlap
 * counts only if it is whole: from one gene's start codon to the other's stop. */
static bool overlaps_at(const struct codons *codons, const struct cv_walker start[2],
                        bool outstanding, struct cv_overlap *overlap)
{
    for (int frame = 0; frame < 4; frame++) {
        int leader = frame % 2, bases = 1 + frame / 2;
        struct run on = follow_codons(codons, start, leader, bases, 1);
        struct run back = follow_codons(codons, start, !leader, bases, -1);
        bool whole = on.ended_side >= 0 && back.ended_side == !on.ended_side;
        if (!(whole && outstanding) && on.codons + back.codons < 2 * (int64_t)LONG_RUN)
            continue;
        for (int side = 0; side < 2; side++) {
            struct cv_stretch *stretch = &overlap->sides[side];
            stretch->first = cv_min(stretch->first, back.last_columns[side]);
            stretch->end = cv_max(stretch->end, on.last_columns[side] + 1);
        }
        return true;
    }
    return false;
}

/* The commonest overlap of bacteria, ATGA, couples one gene's last residue with the other's second,
 * though only its first shares a base with it. */
static bool row_overlaps(const struct codons *codons, const struct cv_walker start[2],
                         bool outstanding, struct cv_overlap *overlap)
{
    if (overlaps_at(codons, start, outstanding, overlap))
        return true;
    for (int side = 0; outstanding && side < 2; side++) {
        struct cv_walker moved[2] = {start[0], start[1]};
        if (cv_walker_advance(&moved[side], -1) && overlaps_at(codons, moved, true, overlap))
            return true;
    }
    return false;
}

bool cv_genes_overlap(const struct cv_suspect *suspect, struct cv_overlap *overlap)
{
    const struct cv_training *training = suspect->training;
    struct codons codons = list_codons();
    for (int side = 0; side < 2; side++)
        overlap->sides[side] =
            (struct cv_stretch){suspect->columns[side], suspect->columns[side] + 1};
    double with_both = 0, overlapping = 0;
    int64_t sampled = cv_min(training->rows, MOST_ROWS_READ);
    for (int64_t sample = 0; sample < sampled; sample++) {
        int64_t row = sample * training->rows / sampled;
        struct cv_walker start[2];
        if (!cv_walkers_start(suspect, row, start))
            continue;
        with_both += training->weights[row];
        if (row_overlaps(&codons, start, suspect->outstanding, overlap))
            overlapping += training->weights[row];
    }
    for (int side = 0; side < 2; side++) {
        struct cv_stretch *stretch = &overlap->sides[side];
        stretch->first = cv_max(suspect->families[side].first, stretch->first - MARGIN);
        stretch->end = cv_min(suspect->families[side].end, stretch->end + MARGIN);
    }
    return overlapping > OVERLAPPING_SHARE * with_both;
}
