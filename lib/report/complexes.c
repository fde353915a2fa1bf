/* complexes.c: Kruskal's joining of families, with a limit on a group's size. */
#include "report/complexes.h"

/* A group is a list of families. It goes by one of them, which holds the list. */
struct group {
    int32_t holder;
    int size;
    int32_t members[CV_LARGEST_COMPLEX];
    int64_t best_pair;
};

/* Turns the list round unless `family` is in its last half or, with `first`, in its first. */
static void turn_toward(struct group *group, int32_t family, bool first)
{
    int at = 0;
    while (group->members[at] != family)
        at++;
    if ((2 * at < group->size) == first)
        return;
    for (int left = 0, right = group->size - 1; left < right; left++, right--) {
        int32_t member = group->members[left];
        group->members[left] = group->members[right];
        group->members[right] = member;
    }
}

static void join(struct group *groups, const struct cv_ranked_pair *pair, int64_t rank)
{
    struct group *a = &groups[groups[pair->family_a].holder];
    struct group *b = &groups[groups[pair->family_b].holder];
    if (a == b || a->size + b->size > CV_LARGEST_COMPLEX)
        return;
    turn_toward(a, pair->family_a, false);
    turn_toward(b, pair->family_b, true);
    for (int at = 0; at < b->size; at++) {
        groups[b->members[at]].holder = a->holder;
        a->members[a->size++] = b->members[at];
    }
    a->best_pair = cv_min(rank, cv_min(a->best_pair, b->best_pair));
    b->size = 0;
}

static int largest_first(const void *left, const void *right)
{
    const struct group *a = left, *b = right;
    return a->size != b->size ? b->size - a->size
                              : (a->best_pair > b->best_pair) - (a->best_pair < b->best_pair);
}

static void list_groups(const struct group *groups, int64_t count, struct cv_complexes *complexes)
{
    for (const struct group *group = groups; group < groups + count && group->size > 1; group++) {
        complexes->items[complexes->count] =
            (struct cv_complex){complexes->member_count, group->size};
        for (int at = 0; at < group->size; at++) {
            complexes->complex_of[group->members[at]] = complexes->count;
            complexes->member_of[group->members[at]] = complexes->member_count;
            complexes->members[complexes->member_count++] = group->members[at];
        }
        complexes->count++;
    }
}

coevo_status cv_find_complexes(coevo_context *ctx, const coevo_ranking *ranking,
                               const int64_t *pairs, int64_t count, struct cv_complexes *complexes)
{
    int64_t families = ranking->family_count;
    *complexes = (struct cv_complexes){.items = cv_alloc(ctx, families, sizeof *complexes->items),
                                       .members = cv_alloc(ctx, 3 * families, sizeof(int64_t))};
    struct group *groups =
        complexes->items && complexes->members ? cv_alloc(ctx, families, sizeof *groups) : NULL;
    if (!groups)
        return COEVO_ERR_MEMORY;
    complexes->complex_of = complexes->members + families;
    complexes->member_of = complexes->complex_of + families;
    for (int32_t family = 0; family < families; family++) {
        groups[family] = (struct group){family, 1, {family}, INT64_MAX};
        complexes->complex_of[family] = complexes->member_of[family] = -1;
    }
    for (int64_t i = 0; i < count; i++)
        join(groups, &ranking->pairs[pairs[i]], pairs[i]);
    qsort(groups, (size_t)families, sizeof *groups, largest_first);
    list_groups(groups, families, complexes);
    free(groups);
    return COEVO_OK;
}

void cv_complexes_free(struct cv_complexes *complexes)
{
    free(complexes->items);
    free(complexes->members);
}
