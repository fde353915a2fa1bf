/* tables.c: the truth that tables of interactions and contacts give. */
#include "truth/pair_sheet.h"

#include <math.h>

enum { CONTACT_COUNT = 2, VERDICT = 3, DISTANCE = 4 };

/* A table may list every pair, and say which of them do not interact. */
static coevo_status take_interaction(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                                     struct cv_ends ends, void *target)
{
    const char *verdict = cv_sheet_text(sheet, row, VERDICT);
    bool denied = cv_cell_is(verdict, "0 0.0 no n false f");
    if (sheet->present[VERDICT] && !denied && !cv_cell_is(verdict, "1 1.0 yes y true t"))
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: \"%.100s\" does not say whether the pair interacts; give 1 or 0",
                       sheet->name, (long long)sheet->lines[row], verdict);
    double contacts;
    CV_TRY(cv_cell_number(ctx, sheet, row, CONTACT_COUNT, &contacts));
    coevo_truth *truth = target;
    return denied || (contacts == 0 && !sheet->present[VERDICT])
               ? COEVO_OK
               : cv_facts_add(ctx, &truth->interactions, ends, contacts);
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
    4,
    {CV_FAMILY_ENDS, {"contacts", true}, {"interacts|interacting", true}},
    take_interaction};

static const struct cv_pair_format contact_format = {
    "the contacts", true, 5, {CV_COLUMN_ENDS, {"distance", true}}, take_contact};

static coevo_status fill_truth(coevo_context *ctx, struct cv_source interactions,
                               struct cv_source contacts, coevo_truth *truth)
{
    truth->has_contacts = cv_source_given(contacts);
    CV_TRY(cv_read_pairs(ctx, interactions, &interaction_format, &truth->families, truth));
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
    struct cv_source first = {NULL, interactions, interactions_size};
    struct cv_source second = {NULL, contacts, contacts_size};
    CV_REQUIRE(ctx, (interactions || contacts) && truth);
    CV_REQUIRE(ctx, cv_source_valid(first) && cv_source_valid(second));
    return read_truth(ctx, first, second, truth);
}
