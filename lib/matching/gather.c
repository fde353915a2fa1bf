/* gather.c: joined rows from the pairings of each two families.
 *
 * Each pair links two rows, and linked rows form a group. A link that would bring two rows of one
 * family into a group is not made, so earlier families have the say.
 */
#include "matching/gather.h"

#include "matching/rule.h"

#include <math.h>

/* One row of one family. */
struct node {
    struct node *leader; /* the group's first node */
    struct node *next;   /* round the group */
    struct cv_link link;
    int32_t family, size; /* of the group, in its leader */
    enum cv_outcome outcome;
};

struct gatherer {
    coevo_context *ctx;
    coevo_matching *matching;
    struct node *nodes;
    int64_t *starts; /* each family's first node, and then the number of nodes */
    int64_t *marks;  /* for each family, the last link that found it in a group */
    int64_t link_count;
};

static bool share_a_family(struct gatherer *gatherer, const struct node *a, const struct node *b)
{
    int64_t mark = ++gatherer->link_count;
    for (int32_t i = a->size; i > 0; i--, a = a->next)
        gatherer->marks[a->family] = mark;
    for (int32_t i = b->size; i > 0; i--, b = b->next)
        if (gatherer->marks[b->family] == mark)
            return true;
    return false;
}

static void note_outcome(struct node *node, enum cv_outcome outcome)
{
    node->outcome = outcome > node->outcome ? outcome : node->outcome;
}

static void link_nodes(struct gatherer *gatherer, struct node *a, struct node *b,
                       struct cv_link link)
{
    struct node *first = a->leader < b->leader ? a->leader : b->leader;
    struct node *second = a->leader < b->leader ? b->leader : a->leader;
    if (first == second)
        return;
    if (share_a_family(gatherer, first, second)) {
        note_outcome(a, CV_OUTCOME_PARALOG);
        note_outcome(b, CV_OUTCOME_PARALOG);
        return;
    }
    a->link = a->next == a ? link : a->link;
    b->link = b->next == b ? link : b->link;
    for (struct node *node = second; node->leader != first; node = node->next)
        node->leader = first;
    first->size += second->size;
    struct node *after = first->next;
    first->next = second->next;
    second->next = after;
}

static void take_pair(struct gatherer *gatherer, struct cv_pairing *pairing,
                      struct node *const *nodes, int64_t row, const struct cv_species *species)
{
    int64_t partner = pairing->partners[0][row];
    if (partner < 0)
        return;
    pairing->partners[0][row] = -1;
    struct node *a = nodes[0] + row, *b = nodes[1] + partner;
    if (pairing->confidences[row] < gatherer->ctx->options.min_confidence) {
        note_outcome(a, CV_OUTCOME_UNCONFIDENT);
        note_outcome(b, CV_OUTCOME_UNCONFIDENT);
    } else if (a->leader != b->leader) {
        const char *name =
            species ? species->name : cv_label_species(&pairing->families[0]->labels[row]);
        link_nodes(gatherer, a, b,
                   (struct cv_link){name, species ? species->key : 0, pairing->confidences[row],
                                    pairing->link_rules[row]});
    }
}

/* Uses the pairing up. */
static void take_pairing(struct gatherer *gatherer, struct cv_pairing *pairing,
                         struct node *const *nodes, int rule)
{
    for (int64_t i = 0; i < pairing->species_count; i++) {
        const struct cv_species *species = &pairing->species[i];
        for (int side = 0; side < 2 && rule != CV_MATCH_ROWS; side++)
            for (int64_t k = 0; k < species->counts[side]; k++)
                if (pairing->partners[side][species->rows[side][k]] < 0)
                    note_outcome(nodes[side] + species->rows[side][k],
                                 species->pooled ? CV_OUTCOME_POOLED : CV_OUTCOME_PARALOG);
        for (int64_t k = 0; k < species->counts[0]; k++)
            take_pair(gatherer, pairing, nodes, species->rows[0][k], species);
    }
    for (int64_t row = 0; row < pairing->families[0]->rows; row++)
        take_pair(gatherer, pairing, nodes, row, NULL);
}

static coevo_status match_two(struct gatherer *gatherer, int64_t first, int64_t second)
{
    coevo_matching *matching = gatherer->matching;
    const coevo_alignment *a = matching->families[first], *b = matching->families[second];
    int rule = cv_choose_rule(gatherer->ctx, a, b);
    if (matching->rule == CV_MATCH_ROWS || rule == CV_MATCH_PROXIMITY)
        matching->rule = rule;
    if (rule == CV_MATCH_COEVOLUTION && first > 0)
        rule = CV_MATCH_PROXIMITY; /* too slow for every two families: the first one links them */
    struct cv_pairing pairing;
    coevo_status status = cv_pairing_init(gatherer->ctx, a, b, &pairing);
    if (status == COEVO_OK)
        status = cv_apply_rule(gatherer->ctx, rule, &pairing);
    if (status == COEVO_OK) {
        struct node *nodes[2] = {gatherer->nodes + gatherer->starts[first],
                                 gatherer->nodes + gatherer->starts[second]};
        matching->shared_species = cv_max(matching->shared_species, pairing.species_count);
        if (rule != CV_MATCH_ROWS && matching->doubt == CV_NO_DOUBT) {
            matching->doubt = pairing.doubt;
            matching->doubted[0] = first;
            matching->doubted[1] = second;
        }
        take_pairing(gatherer, &pairing, nodes, rule);
    }
    cv_pairing_free(&pairing);
    return status == COEVO_OK ? cv_poll(gatherer->ctx) : status;
}

static enum cv_outcome outcome_alone(const struct gatherer *gatherer, const struct node *node)
{
    if (node->outcome != CV_OUTCOME_NO_PARTNER || gatherer->matching->rule == CV_MATCH_ROWS)
        return node->outcome;
    int64_t row = node - gatherer->nodes - gatherer->starts[node->family];
    const struct cv_label *label = &gatherer->matching->families[node->family]->labels[row];
    return label->is_lesser_isoform   ? CV_OUTCOME_ISOFORM
           : *cv_label_species(label) ? CV_OUTCOME_NO_PARTNER
                                      : CV_OUTCOME_NO_ORGANISM;
}

static coevo_status list_groups(struct gatherer *gatherer)
{
    coevo_matching *matching = gatherer->matching;
    int64_t count = matching->family_count;
    int64_t missing = (int64_t)(gatherer->ctx->options.max_missing * (double)count + 1e-9);
    int64_t fewest = cv_max(count - missing, cv_min(count, 2)), at = 0;
    const struct node *end = gatherer->nodes + gatherer->starts[count];
    for (const struct node *node = gatherer->nodes; node < end; node++) {
        int32_t size = node->leader->size;
        enum cv_outcome outcome = size > 1 ? CV_OUTCOME_INCOMPLETE : outcome_alone(gatherer, node);
        matching->outcomes[node->family][size >= fewest ? CV_OUTCOME_MATCHED : outcome]++;
        matching->row_count += size >= fewest && node == node->leader;
    }
    matching->rows = cv_alloc(gatherer->ctx, matching->row_count * count, sizeof *matching->rows);
    matching->links = cv_alloc(gatherer->ctx, matching->row_count * count, sizeof *matching->links);
    if (!matching->rows || !matching->links)
        return COEVO_ERR_MEMORY;
    memset(matching->rows, -1, (size_t)(matching->row_count * count) * sizeof *matching->rows);
    for (const struct node *leader = gatherer->nodes; leader < end; leader++) {
        if (leader != leader->leader || leader->size < fewest)
            continue;
        const struct node *node = leader;
        for (int32_t i = 0; i < leader->size; i++, node = node->next) {
            matching->rows[at + node->family] =
                node - gatherer->nodes - gatherer->starts[node->family];
            matching->links[at + node->family] = node->link;
        }
        at += count;
    }
    return COEVO_OK;
}

static coevo_status gather(struct gatherer *gatherer)
{
    int64_t count = gatherer->matching->family_count, *starts = gatherer->starts;
    for (int64_t family = 0; family < count; family++)
        starts[family + 1] = starts[family] + gatherer->matching->families[family]->rows;
    if (starts[count] > 1 << 16)
        CV_TRY(cv_require_memory(gatherer->ctx, 3.0 * (double)starts[count] * sizeof(struct node),
                                 "matching the rows"));
    gatherer->nodes = cv_alloc(gatherer->ctx, starts[count], sizeof *gatherer->nodes);
    if (!gatherer->nodes)
        return COEVO_ERR_MEMORY;
    for (int32_t family = 0; family < count; family++)
        for (int64_t i = starts[family]; i < starts[family + 1]; i++) {
            struct node *node = &gatherer->nodes[i];
            *node = (struct node){node,   node, {"", 0, NAN, CV_LINK_ROWS},
                                  family, 1,    CV_OUTCOME_NO_PARTNER};
        }
    for (int64_t first = 0; first < count; first++)
        for (int64_t second = first + 1; second < count; second++)
            CV_TRY(match_two(gatherer, first, second));
    return list_groups(gatherer);
}

coevo_status cv_gather_rows(coevo_context *ctx, coevo_matching *matching)
{
    struct gatherer gatherer = {.ctx = ctx, .matching = matching};
    matching->rule = CV_MATCH_ROWS;
    gatherer.starts = cv_alloc(ctx, matching->family_count + 1, sizeof *gatherer.starts);
    gatherer.marks = cv_alloc(ctx, matching->family_count, sizeof *gatherer.marks);
    coevo_status status = gatherer.starts && gatherer.marks ? gather(&gatherer) : COEVO_ERR_MEMORY;
    free(gatherer.starts);
    free(gatherer.marks);
    free(gatherer.nodes);
    return status;
}
