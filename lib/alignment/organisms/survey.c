/* survey.c: numbered names, serial ids and isoforms. */
#include "alignment/organisms/survey.h"

#include "alignment/layout.h"
#include "alignment/organisms/header.h"
#include "alignment/organisms/ids.h"
#include "alignment/organisms/organism.h"
#include "alignment/organisms/pattern.h"
#include "core/hash.h"

enum { FEWEST_SERIAL_IDS = 3, HARSHEST_THINNING = 50 };

static const char organism_stems[] =
    "genome|organism|org|species|sp|strain|isolate|sample|taxon|taxa|g|t";
static const char row_stems[] = "|seq|sequence|row|hit|protein|prot|homolog|gene";

static struct cv_span number_before(const struct cv_label *label)
{
    struct cv_span number = {"", 0};
    cv_match_pattern(cv_span_of(label->id), "(%d{1,9})|%w", &number);
    return number;
}

/* When a name comes twice, HMMER puts "00|", "01|"... before every name. Our own Stockholm puts the
 * row's number before the repeat. */
static coevo_status take_off_numbers(coevo_context *ctx, struct cv_arena *strings,
                                     struct cv_label *labels, int64_t rows)
{
    struct cv_span first = number_before(labels);
    bool by_hmmer = cv_span_starts(first, "0");
    for (int64_t row = 1; by_hmmer && row < rows; row++)
        by_hmmer = number_before(&labels[row]).length == first.length;
    for (int64_t row = 0; row < rows; row++) {
        struct cv_label *label = &labels[row];
        struct cv_span number = number_before(label);
        if (label->is_judged || cv_label_kind(label) != CV_KEY_ID ||
            !(by_hmmer || cv_span_count(number) == row + 1))
            continue;
        int32_t origin = label->origin;
        CV_TRY(
            cv_label_parse(ctx, strings, cv_span_of(label->header), row, number.length + 1, label));
        label->origin = origin;
    }
    return COEVO_OK;
}

/* Gives the number that closes an id, or -1. */
static int64_t split_number(const struct cv_label *label, struct cv_span *stem)
{
    struct cv_span id = cv_span_of(cv_label_kind(label) == CV_KEY_ID ? label->keys[CV_KEY_ID] : "");
    *stem = id;
    while (stem->length > 0 && cv_is_digit(stem->text[stem->length - 1]))
        stem->length--;
    int64_t number = cv_span_count(cv_span_after(id, stem->length));
    stem->length -= stem->length > 0 && strchr("_-.", stem->text[stem->length - 1]);
    return number;
}

/* The stem that most numbered ids have, if one has a majority (Boyer and Moore's vote). */
static struct cv_span usual_stem(const struct cv_label *labels, int64_t rows)
{
    struct cv_span leader = {"", 0}, stem;
    for (int64_t row = 0, lead = 0; row < rows; row++)
        if (split_number(&labels[row], &stem) >= 0) {
            leader = lead == 0 ? stem : leader;
            lead += cv_span_equal(stem, leader) ? 1 : -1;
        }
    return leader;
}

/* The first row may be a query with a name of its own, and a few others references. Serial numbers
 * that a filter has thinned still rise, and stay far smaller than taxon ids. */
static enum cv_id_habit find_numbering(const struct cv_label *labels, int64_t rows)
{
    if (rows < FEWEST_SERIAL_IDS)
        return CV_IDS_ARE_NAMES;
    struct cv_span common = usual_stem(labels + 1, rows - 1), stem;
    int64_t second = split_number(&labels[1], &stem), highest = -1, others = 0;
    bool in_order = true, rising = true;
    for (int64_t row = 1; row < rows; row++) {
        int64_t number = split_number(&labels[row], &stem);
        if (number < 0 || !cv_span_equal(stem, common)) {
            others++;
            continue;
        }
        in_order = in_order && number == second + row - 1;
        rising = rising && number > highest;
        highest = cv_max(highest, number);
    }
    if (2 * others >= rows - 1)
        return CV_IDS_ARE_NAMES;
    if (cv_span_is_any(common, organism_stems))
        return CV_IDS_ARE_NAMES;
    bool names_rows = cv_span_is_any(common, row_stems);
    if (names_rows && in_order && others == 0 && second <= 2)
        return CV_IDS_COUNT_ROWS;
    bool is_serial =
        in_order || highest <= 2 * rows ||
        (names_rows && (common.length > 0 || (rising && highest <= HARSHEST_THINNING * rows)));
    return is_serial ? CV_IDS_ARE_NUMBERED : CV_IDS_ARE_NAMES;
}

/* Among rows that have their organisms or proteins' ids, a stray "7" or "seq7" only counts rows.
 * The query keeps its name, by which it meets the other family's. */
static void mark_stray_counters(struct cv_label *labels, int64_t rows)
{
    int64_t bare = 0;
    for (int64_t row = 1; row < rows; row++)
        bare += cv_label_is_bare(&labels[row]);
    struct cv_span stem;
    for (int64_t row = 1; 2 * bare < rows && row < rows; row++)
        if (split_number(&labels[row], &stem) >= 0 && cv_span_is_any(stem, row_stems))
            labels[row].is_protein_id = true;
}

/* Of one gene's rows, those of another protein than the fullest are lesser isoforms. Repeats within
 * one protein are not. */
static void mark_gene(struct cv_label *labels, const uint8_t *states, int64_t columns,
                      const struct cv_keyed_row *members, int64_t count)
{
    int64_t fullest = 0, most = -1;
    for (int64_t i = 0; i < count; i++) {
        int64_t residues = cv_count_residues(states + members[i].row * columns, columns);
        fullest = residues > most ? members[i].row : fullest;
        most = cv_max(most, residues);
    }
    struct cv_span protein = cv_without_range(cv_span_of(labels[fullest].id), NULL);
    for (int64_t i = 0; i < count; i++) {
        struct cv_label *label = &labels[members[i].row];
        label->is_lesser_isoform =
            !cv_span_equal(cv_without_range(cv_span_of(label->id), NULL), protein);
    }
}

static coevo_status mark_isoforms(coevo_context *ctx, struct cv_label *labels,
                                  const uint8_t *states, int64_t rows, int64_t columns)
{
    struct cv_key_index genes = {0};
    for (int64_t row = 0; row < rows; row++) {
        if (labels[row].gene == 0)
            continue;
        if (!genes.rows)
            genes.rows = cv_alloc(ctx, rows - row, sizeof *genes.rows);
        if (!genes.rows)
            return COEVO_ERR_MEMORY;
        const char *species = cv_label_species(&labels[row]);
        genes.rows[genes.count++] =
            (struct cv_keyed_row){cv_hash(labels[row].gene, species, strlen(species)), row};
    }
    cv_sort_index(&genes);
    for (int64_t first = 0, end; first < genes.count; first = end) {
        end = cv_key_run_end(&genes, first);
        mark_gene(labels, states, columns, genes.rows + first, end - first);
    }
    free(genes.rows);
    return COEVO_OK;
}

coevo_status cv_survey_labels(coevo_context *ctx, struct cv_arena *strings, struct cv_label *labels,
                              const uint8_t *states, int64_t rows, int64_t columns,
                              enum cv_id_habit *habit)
{
    CV_TRY(take_off_numbers(ctx, strings, labels, rows));
    cv_judge_labels(labels, rows);
    bool shaped;
    CV_TRY(cv_apply_id_shape(ctx, strings, labels, rows, &shaped));
    if (shaped)
        cv_judge_labels(labels, rows);
    *habit = shaped ? CV_IDS_ARE_SHAPED : find_numbering(labels, rows);
    mark_stray_counters(labels, rows);
    return mark_isoforms(ctx, labels, states, rows, columns);
}
