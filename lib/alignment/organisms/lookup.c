/* lookup.c: a table's ids meet the rows' through the aliases of both. */
#include "alignment/organisms/lookup.h"

#include "alignment/organisms/ids.h"
#include "alignment/organisms/pattern.h"

enum { BYTES_PER_ID = 160 };

/* Stockholm may have the accession on a line of its own. */
static void list_aliases(const struct cv_label *label, struct cv_aliases *aliases)
{
    cv_list_aliases(cv_span_of(label->id), aliases);
    if (aliases->count < CV_MOST_ALIASES)
        aliases->count +=
            cv_find_pattern(cv_span_of(label->header), " AC=(%c)", &aliases->texts[aliases->count]);
}

coevo_status cv_lookup_init(coevo_context *ctx, const char *table,
                            coevo_alignment *const *alignments, int64_t count,
                            struct cv_lookup *lookup)
{
    *lookup = (struct cv_lookup){.ctx = ctx, .table = table};
    for (int64_t i = 0; i < count; i++) {
        for (int64_t row = 0, number; row < alignments[i]->rows; row++) {
            struct cv_aliases aliases;
            list_aliases(&alignments[i]->labels[row], &aliases);
            for (int k = 0; k < aliases.count; k++)
                CV_TRY(cv_names_add(ctx, &lookup->ids, aliases.texts[k], &number));
        }
        if (lookup->ids.count > 1 << 16)
            CV_TRY(cv_require_memory(ctx, BYTES_PER_ID * (double)lookup->ids.count,
                                     "looking up the rows' species"));
        CV_TRY(cv_poll(ctx));
    }
    lookup->answers = cv_alloc(ctx, lookup->ids.count, sizeof *lookup->answers);
    return lookup->answers ? COEVO_OK : COEVO_ERR_MEMORY;
}

void cv_lookup_free(struct cv_lookup *lookup)
{
    cv_names_free(&lookup->ids);
    cv_names_free(&lookup->prefixes);
    free(lookup->answers);
    free(lookup->prefix_answers);
    cv_arena_free(&lookup->strings);
}

static bool agree(const struct cv_origin *a, const struct cv_origin *b)
{
    return a->track == b->track && a->position == b->position &&
           cv_span_equal(a->species, b->species);
}

static coevo_status keep(struct cv_lookup *lookup, const struct cv_origin *origin,
                         struct cv_answer *answer)
{
    answer->origin = *origin;
    answer->origin.species.text =
        cv_arena_copy(lookup->ctx, &lookup->strings, origin->species.text, origin->species.length);
    return answer->origin.species.text ? COEVO_OK : COEVO_ERR_MEMORY;
}

static coevo_status answer_exactly(struct cv_lookup *lookup, struct cv_span id,
                                   const struct cv_origin *origin, struct cv_answer *answer)
{
    if (answer->state != CV_EXACT) {
        answer->state = CV_EXACT;
        return keep(lookup, origin, answer);
    }
    if (agree(&answer->origin, origin))
        return COEVO_OK;
    return cv_fail(
        lookup->ctx, COEVO_ERR_FORMAT,
        "%s:%lld: \"%.*s\" has another species or position on line %lld; keep one of the "
        "two",
        lookup->table, (long long)origin->line, CV_SHOW(id), (long long)answer->origin.line);
}

coevo_status cv_lookup_suggest(struct cv_lookup *lookup, int64_t wanted,
                               const struct cv_origin *origin)
{
    struct cv_answer *answer = &lookup->answers[wanted];
    if (answer->state == CV_BY_ALIAS && !agree(&answer->origin, origin))
        answer->state = CV_DISPUTED;
    if (answer->state != CV_UNANSWERED)
        return COEVO_OK;
    answer->state = CV_BY_ALIAS;
    return keep(lookup, origin, answer);
}

static coevo_status tell_prefix(struct cv_lookup *lookup, struct cv_span id,
                                const struct cv_origin *origin)
{
    int64_t known = lookup->prefixes.count, number;
    struct cv_span prefix = {cv_arena_copy(lookup->ctx, &lookup->strings, id.text, id.length),
                             id.length - 1};
    if (!prefix.text)
        return COEVO_ERR_MEMORY;
    CV_TRY(cv_reserve(lookup->ctx, &lookup->prefix_answers, &lookup->prefix_capacity, known + 1,
                      sizeof *lookup->prefix_answers));
    lookup->prefix_answers[known].state = CV_UNANSWERED;
    CV_TRY(cv_names_add(lookup->ctx, &lookup->prefixes, prefix, &number));
    return answer_exactly(lookup, id, origin, &lookup->prefix_answers[number]);
}

coevo_status cv_lookup_tell(struct cv_lookup *lookup, struct cv_span id,
                            const struct cv_origin *origin)
{
    if (id.length > 1 && cv_span_ends(id, "*"))
        CV_TRY(tell_prefix(lookup, id, origin));
    struct cv_aliases aliases;
    cv_list_aliases(id, &aliases);
    for (int i = 0; i < aliases.count; i++) {
        int64_t wanted = cv_names_find(&lookup->ids, aliases.texts[i]);
        if (wanted >= 0)
            CV_TRY(i == 0 ? answer_exactly(lookup, id, origin, &lookup->answers[wanted])
                          : cv_lookup_suggest(lookup, wanted, origin));
    }
    return COEVO_OK;
}

const struct cv_origin *cv_lookup_find(const struct cv_lookup *lookup, const struct cv_label *label)
{
    struct cv_aliases aliases;
    list_aliases(label, &aliases);
    const struct cv_origin *by_alias = NULL;
    for (int i = 0; i < aliases.count; i++) {
        const struct cv_answer *answer =
            &lookup->answers[cv_names_find(&lookup->ids, aliases.texts[i])];
        if (answer->state == CV_EXACT)
            return &answer->origin;
        if (answer->state == CV_BY_ALIAS && !by_alias)
            by_alias = &answer->origin;
    }
    struct cv_span start = aliases.texts[0];
    for (; !by_alias && lookup->prefixes.count > 0 && start.length > 0; start.length--) {
        int64_t number = cv_names_find(&lookup->prefixes, start);
        if (number >= 0)
            return &lookup->prefix_answers[number].origin;
    }
    return by_alias;
}
