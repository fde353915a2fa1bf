/* tables.c: the truth that tables of interactions and contacts give. */
#include "truth/pair_sheet.h"

#include "core/input/yes_no.h"

#include <math.h>

enum { CONTACT_COUNT = 2, INTERACTS, LABEL, NEGATIVE, CATEGORY, STRING_SCORE, INTERACTION_COLUMNS };
enum { DISTANCE = 4 };
enum { STRING_MEDIUM_CONFIDENCE = 400, STRING_CERTAINTY = 1000 };

struct interactions {
    coevo_truth *truth;
    bool surveyed;
    int answers; /* the column that says whether a pair interacts, or -1 */
};

static enum cv_yes_no answer_in(const struct cv_sheet *sheet, int64_t row, int column)
{
    return cv_read_yes_no(cv_span_of(cv_sheet_text(sheet, row, column)));
}

/* A column such as "label" may as well name or number a complex. Then none of its cells says no,
 * and none says yes in words that have an opposite. */
static int find_answers(const struct cv_sheet *sheet)
{
    if (sheet->present[INTERACTS])
        return INTERACTS;
    for (int64_t row = 0; row < sheet->row_count; row++)
        if (answer_in(sheet, row, LABEL) == CV_SAYS_NO ||
            cv_span_is_any(cv_span_of(cv_sheet_text(sheet, row, LABEL)),
                           "+|yes|true|positive|pos|interacting"))
            return LABEL;
    return -1;
}

/* STRING's scores run to 1000 in its downloads, and to 1 in its exports. */
static coevo_status warn_of_weak_links(coevo_context *ctx, const struct cv_sheet *sheet)
{
    long long weak = 0;
    for (int64_t row = 0; row < sheet->row_count; row++) {
        double score;
        CV_TRY(cv_cell_number(ctx, sheet, row, STRING_SCORE, &score));
        weak += (score <= 1 ? score * STRING_CERTAINTY : score) < STRING_MEDIUM_CONFIDENCE;
    }
    if (weak > 0)
        cv_warn(ctx,
                "%s: every link counts as an interaction, also the %lld under STRING's medium "
                "confidence (%d); remove the rows that you do not trust",
                sheet->name, weak, STRING_MEDIUM_CONFIDENCE);
    return COEVO_OK;
}

static coevo_status survey_interactions(coevo_context *ctx, const struct cv_sheet *sheet,
                                        struct interactions *interactions)
{
    interactions->answers = find_answers(sheet);
    if (interactions->answers < 0 && *sheet->yes_no_column && !sheet->present[STRING_SCORE])
        cv_warn(ctx,
                "%s: the column \"%s\" is passed over, so its rows all count as interacting; if it "
                "tells which pairs interact, name it \"interacts\"",
                sheet->name, sheet->yes_no_column);
    return warn_of_weak_links(ctx, sheet);
}

/* A table may list every pair, and say which of them do not interact. */
static coevo_status take_interaction(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                                     struct cv_ends ends, void *target)
{
    struct interactions *interactions = target;
    if (!interactions->surveyed)
        CV_TRY(survey_interactions(ctx, sheet, interactions));
    interactions->surveyed = true;
    int answers = interactions->answers;
    double contacts;
    CV_TRY(cv_cell_number(ctx, sheet, row, CONTACT_COUNT, &contacts));
    bool denied = answers >= 0 ? answer_in(sheet, row, answers) == CV_SAYS_NO : contacts <= 0;
    if (answers >= 0 && !denied && answer_in(sheet, row, answers) != CV_SAYS_YES)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: \"%.100s\" does not say whether the pair interacts; give 1 or 0",
                       sheet->name, (long long)sheet->lines[row],
                       cv_sheet_text(sheet, row, answers));
    return denied || answer_in(sheet, row, NEGATIVE) == CV_SAYS_YES ||
                   cv_denies_interaction(cv_span_of(cv_sheet_text(sheet, row, CATEGORY)))
               ? COEVO_OK
               : cv_facts_add(ctx, &interactions->truth->interactions, ends, contacts);
}

static coevo_status take_contact(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                                 struct cv_ends ends, void *target)
{
    double distance;
    CV_TRY(cv_cell_number(ctx, sheet, row, DISTANCE, &distance));
    coevo_truth *truth = target;
    return cv_facts_add(ctx, &truth->contacts, ends, distance);
}

static const struct cv_pair_format interaction_format = {
    "the interactions",
    false,
    INTERACTION_COLUMNS,
    {CV_FAMILY_ENDS,
     {"contacts", CV_OPTIONAL},
     {"interacts|interacting", CV_OPTIONAL},
     {"label|labels|is_interacting|is_interaction|interaction|interact|binds|binding|positive|"
      "is_positive|truth|ground_truth|gold|gold_standard|class|target|y|ppi|true_label|y_true|is_"
      "true|is_ppi|interaction_label|is_binder|outcome",
      CV_BY_NAME_ONLY},
     {"negative|is_negative|decoy|is_decoy", CV_BY_NAME_ONLY},
     {"type|interaction_type|pair_type|category|kind|status|set|group", CV_BY_NAME_ONLY},
     {"combined_score", CV_BY_NAME_ONLY}},
    take_interaction};

static const struct cv_pair_format contact_format = {
    "the contacts", true, 5, {CV_COLUMN_ENDS, {"distance", true}}, take_contact};

static coevo_status fill_truth(coevo_context *ctx, struct cv_source interactions,
                               struct cv_source contacts, coevo_truth *truth)
{
    truth->has_contacts = cv_source_given(contacts);
    CV_TRY(cv_read_pairs(ctx, interactions, &interaction_format, &truth->families,
                         &(struct interactions){.truth = truth}));
    CV_TRY(cv_read_pairs(ctx, contacts, &contact_format, &truth->families, truth));
    return cv_source_given(interactions) ? COEVO_OK : cv_truth_count_contacts(ctx, truth);
}

static coevo_status read_truth(coevo_context *ctx, struct cv_source interactions,
                               struct cv_source contacts, coevo_truth **truth)
{
    coevo_truth *made = cv_alloc(ctx, 1, sizeof *made);
    coevo_status status = made ? fill_truth(ctx, interactions, contacts, made) : COEVO_ERR_MEMORY;
    return cv_truth_finish(status, made, truth);
}

coevo_status coevo_truth_read(coevo_context *ctx, const char *interactions_path,
                              const char *contacts_path, coevo_truth **truth)
{
    CV_CLEAR(truth);
    CV_REQUIRE(ctx, (interactions_path || contacts_path) && truth);
    return read_truth(ctx, (struct cv_source){.path = interactions_path},
                      (struct cv_source){.path = contacts_path}, truth);
}

coevo_status coevo_truth_read_memory(coevo_context *ctx, const void *interactions,
                                     int64_t interactions_size, const void *contacts,
                                     int64_t contacts_size, coevo_truth **truth)
{
    CV_CLEAR(truth);
    CV_REQUIRE(ctx, (interactions || contacts) && truth);
    CV_REQUIRE_RANGE(ctx, interactions_size, 0, interactions ? INT64_MAX : 0);
    CV_REQUIRE_RANGE(ctx, contacts_size, 0, contacts ? INT64_MAX : 0);
    return read_truth(ctx, (struct cv_source){NULL, interactions, interactions_size},
                      (struct cv_source){NULL, contacts, contacts_size}, truth);
}
