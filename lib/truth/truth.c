/* truth.c: looking up interactions and contacts, and giving them as tables. */
#include "truth/truth.h"

#include "alignment/alignment.h"
#include "core/table_rows.h"

#include <math.h>

struct cv_ends cv_ends_ordered(struct cv_ends ends)
{
    bool swap = ends.family_a == ends.family_b ? ends.column_a > ends.column_b
                                               : ends.family_a > ends.family_b;
    return swap ? (struct cv_ends){ends.family_b, ends.column_b, ends.family_a, ends.column_a}
                : ends;
}

int cv_ends_compare(const void *a, const void *b)
{
    const struct cv_ends *x = a, *y = b;
    if (x->family_a != y->family_a)
        return x->family_a - y->family_a;
    if (x->family_b != y->family_b)
        return x->family_b - y->family_b;
    return x->column_a != y->column_a ? x->column_a - y->column_a : x->column_b - y->column_b;
}

static int compare_sites(const void *a, const void *b)
{
    const struct cv_site *x = a, *y = b;
    return x->family != y->family ? x->family - y->family : x->column - y->column;
}

static int compare_sites_fully(const void *a, const void *b)
{
    const struct cv_site *x = a, *y = b;
    int order = compare_sites(a, b);
    order = order ? order : strcmp(x->chain, y->chain);
    return order ? order : strcmp(x->residue, y->residue);
}

coevo_status cv_facts_add(coevo_context *ctx, struct cv_facts *facts, struct cv_ends ends,
                          double value)
{
    CV_TRY(
        cv_reserve(ctx, &facts->items, &facts->capacity, facts->count + 1, sizeof *facts->items));
    facts->items[facts->count++] = (struct cv_fact){cv_ends_ordered(ends), value};
    return COEVO_OK;
}

static void sort_facts(struct cv_facts *facts, double (*merge)(double, double))
{
    if (facts->count == 0)
        return;
    qsort(facts->items, (size_t)facts->count, sizeof *facts->items, cv_ends_compare);
    struct cv_fact *last = facts->items;
    for (int64_t index = 1; index < facts->count; index++)
        if (cv_ends_compare(last, &facts->items[index]) == 0)
            last->value = merge(last->value, facts->items[index].value);
        else
            *++last = facts->items[index];
    facts->count = last - facts->items + 1;
}

coevo_status cv_truth_count_contacts(coevo_context *ctx, coevo_truth *truth)
{
    sort_facts(&truth->contacts, fmin);
    const struct cv_fact *contacts = truth->contacts.items;
    for (int64_t first = 0, end = 0; first < truth->contacts.count; first = end) {
        struct cv_ends pair = {contacts[first].ends.family_a, 0, contacts[first].ends.family_b, 0};
        while (end < truth->contacts.count && contacts[end].ends.family_a == pair.family_a &&
               contacts[end].ends.family_b == pair.family_b)
            end++;
        if (pair.family_a != pair.family_b)
            CV_TRY(cv_facts_add(ctx, &truth->interactions, pair, (double)(end - first)));
    }
    return COEVO_OK;
}

coevo_status cv_truth_finish(coevo_status status, coevo_truth *made, coevo_truth **truth)
{
    if (status != COEVO_OK) {
        coevo_truth_free(made);
        return status;
    }
    sort_facts(&made->interactions, fmax);
    sort_facts(&made->contacts, fmin);
    if (made->site_count)
        qsort(made->sites, (size_t)made->site_count, sizeof *made->sites, compare_sites_fully);
    *truth = made;
    return COEVO_OK;
}

/* The first fact that does not come before `ends`, or NULL. */
static const struct cv_ends *first_from(const struct cv_facts *facts, struct cv_ends ends)
{
    int64_t low = 0;
    for (int64_t high = facts->count; low < high;) {
        int64_t middle = low + (high - low) / 2;
        if (cv_ends_compare(&facts->items[middle], &ends) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < facts->count ? &facts->items[low].ends : NULL;
}

static bool is_listed(const struct cv_facts *facts, struct cv_ends ends)
{
    ends = cv_ends_ordered(ends);
    const struct cv_ends *found = first_from(facts, ends);
    return found && cv_ends_compare(found, &ends) == 0;
}

bool cv_truth_knows_inside(const coevo_truth *truth, const char *family)
{
    int32_t number = cv_glossary_find(&truth->families, family);
    const struct cv_ends *found =
        first_from(&truth->contacts, (struct cv_ends){number, 0, number, 0});
    return found && found->family_a == number && found->family_b == number;
}

void cv_truth_check_columns(coevo_context *ctx, const coevo_truth *truth, const char *family,
                            int64_t columns)
{
    int32_t number = cv_glossary_find(&truth->families, family);
    long long beyond = 0, highest = 0;
    for (int64_t index = 0; number >= 0 && index < truth->contacts.count; index++) {
        struct cv_ends ends = truth->contacts.items[index].ends;
        int64_t column = 1 + cv_max(ends.family_a == number ? ends.column_a : -1,
                                    ends.family_b == number ? ends.column_b : -1);
        beyond += column > columns;
        highest = cv_max(highest, column);
    }
    if (beyond > 0)
        cv_warn(ctx,
                "%s has %lld columns, but %lld of the true contacts lie past them, up to column "
                "%lld; number the contacts by the alignment's columns, not by a structure's "
                "residues",
                family, (long long)columns, beyond, highest);
}

int32_t coevo_truth_interacts(const coevo_truth *truth, const char *family_a, const char *family_b)
{
    if (!truth || !family_a || !family_b || strcmp(family_a, family_b) == 0)
        return -1;
    struct cv_ends ends = {cv_glossary_find(&truth->families, family_a), 0,
                           cv_glossary_find(&truth->families, family_b), 0};
    if (ends.family_a < 0 || ends.family_b < 0)
        return truth->from_structure ? -1 : 0;
    return is_listed(&truth->interactions, ends);
}

static bool has_site(const coevo_truth *truth, int32_t family, int32_t column)
{
    struct cv_site key = {.family = family, .column = column};
    return truth->site_count &&
           bsearch(&key, truth->sites, (size_t)truth->site_count, sizeof key, compare_sites);
}

int32_t coevo_truth_touches(const coevo_truth *truth, const char *family_a, int64_t column_a,
                            const char *family_b, int64_t column_b)
{
    if (!truth || !family_a || !family_b || !truth->has_contacts ||
        cv_min(column_a, column_b) < 0 || cv_max(column_a, column_b) >= CV_MAX_COLUMNS)
        return -1;
    struct cv_ends ends = {cv_glossary_find(&truth->families, family_a), (int32_t)column_a,
                           cv_glossary_find(&truth->families, family_b), (int32_t)column_b};
    if (truth->from_structure && !(has_site(truth, ends.family_a, ends.column_a) &&
                                   has_site(truth, ends.family_b, ends.column_b)))
        return -1;
    return is_listed(&truth->contacts, ends);
}

static void fill_interactions(coevo_context *ctx, const coevo_truth *truth, struct cv_rows *rows)
{
    static const struct cv_column columns[] = {
        {"family_a", CV_TEXT}, {"family_b", CV_TEXT}, {"contacts", CV_INTEGER}, {0}};
    cv_rows_start(ctx, columns, truth->interactions.count, rows);
    for (int64_t index = 0; index < truth->interactions.count; index++) {
        const struct cv_fact *fact = &truth->interactions.items[index];
        cv_rows_text(rows, cv_glossary_text(&truth->families, fact->ends.family_a));
        cv_rows_text(rows, cv_glossary_text(&truth->families, fact->ends.family_b));
        cv_rows_number(rows, fact->value);
    }
}

static void fill_contacts(coevo_context *ctx, const coevo_truth *truth, struct cv_rows *rows)
{
    static const struct cv_column columns[] = {{"family_a", CV_TEXT}, {"column_a", CV_INTEGER},
                                               {"family_b", CV_TEXT}, {"column_b", CV_INTEGER},
                                               {"distance", CV_REAL}, {0}};
    cv_rows_start(ctx, columns, truth->contacts.count, rows);
    for (int64_t index = 0; index < truth->contacts.count; index++) {
        const struct cv_fact *fact = &truth->contacts.items[index];
        cv_rows_text(rows, cv_glossary_text(&truth->families, fact->ends.family_a));
        cv_rows_number(rows, fact->ends.column_a + 1);
        cv_rows_text(rows, cv_glossary_text(&truth->families, fact->ends.family_b));
        cv_rows_number(rows, fact->ends.column_b + 1);
        cv_rows_number(rows, fact->value);
    }
}

static void fill_chains(coevo_context *ctx, const coevo_truth *truth, struct cv_rows *rows)
{
    static const struct cv_column columns[] = {
        {"family", CV_TEXT}, {"chain", CV_TEXT}, {"columns", CV_INTEGER}, {"bits", CV_REAL}, {0}};
    cv_rows_start(ctx, columns, truth->placing_count, rows);
    for (int64_t index = 0; index < truth->placing_count; index++) {
        const struct cv_placing *placing = &truth->placings[index];
        cv_rows_text(rows, cv_glossary_text(&truth->families, placing->family));
        cv_rows_text(rows, placing->chain);
        cv_rows_number(rows, (double)placing->columns);
        cv_rows_number(rows, placing->bits);
    }
}

static void fill_columns(coevo_context *ctx, const coevo_truth *truth, struct cv_rows *rows)
{
    static const struct cv_column columns[] = {{"family", CV_TEXT}, {"column", CV_INTEGER},
                                               {"chain", CV_TEXT},  {"residue", CV_TEXT},
                                               {"letter", CV_TEXT}, {0}};
    cv_rows_start(ctx, columns, truth->site_count, rows);
    for (int64_t index = 0; index < truth->site_count; index++) {
        const struct cv_site *site = &truth->sites[index];
        cv_rows_text(rows, cv_glossary_text(&truth->families, site->family));
        cv_rows_number(rows, site->column + 1);
        cv_rows_text(rows, site->chain);
        cv_rows_text(rows, site->residue);
        cv_rows_text(rows, (char[]){site->letter, '\0'});
    }
}

coevo_status coevo_truth_table(coevo_context *ctx, const coevo_truth *truth, const char *name,
                               coevo_table **table)
{
    CV_CLEAR(table);
    CV_REQUIRE(ctx, truth && name && table);
    struct cv_rows rows;
    if (strcmp(name, "interactions") == 0)
        fill_interactions(ctx, truth, &rows);
    else if (strcmp(name, "contacts") == 0)
        fill_contacts(ctx, truth, &rows);
    else if (strcmp(name, "chains") == 0)
        fill_chains(ctx, truth, &rows);
    else if (strcmp(name, "columns") == 0)
        fill_columns(ctx, truth, &rows);
    else
        return cv_fail(
            ctx, COEVO_ERR_ARGUMENT,
            "a truth has no table \"%.100s\"; give interactions, contacts, chains or columns",
            name);
    return cv_rows_finish(&rows, table);
}

void coevo_truth_free(coevo_truth *truth)
{
    if (!truth)
        return;
    cv_glossary_free(&truth->families);
    free(truth->interactions.items);
    free(truth->contacts.items);
    free(truth->placings);
    free(truth->sites);
    cv_arena_free(&truth->strings);
    free(truth);
}
