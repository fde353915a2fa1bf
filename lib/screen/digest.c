/* digest.c: sums the pairs' matchings, and keeps one of each kind of message with a count. */
#include "screen/digest.h"

#include "core/hash.h"

#include <inttypes.h>
#include <pthread.h>

enum { RULE_COUNT = CV_MATCH_ROWS + 1, MOST_KINDS = 40, MESSAGE_BYTES = 600 };

struct message_kind {
    uint64_t pattern;
    int32_t level;
    int64_t count;
    struct cv_pair_log quoted;
    char text[MESSAGE_BYTES];
};

struct cv_digest {
    pthread_mutex_t lock;
    int64_t pairs[RULE_COUNT];
    const char *rules[RULE_COUNT];
    int64_t rows[CV_OUTCOMES];
    struct message_kind kinds[MOST_KINDS];
    int kind_count;
    int64_t other_messages; /* for which there was no room */
};

struct cv_digest *cv_digest_new(coevo_context *ctx)
{
    struct cv_digest *digest = cv_alloc(ctx, 1, sizeof *digest);
    if (digest)
        digest->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    return digest;
}

void cv_digest_matching(struct cv_digest *digest, const coevo_matching *matching)
{
    pthread_mutex_lock(&digest->lock);
    digest->pairs[matching->rule]++;
    digest->rules[matching->rule] = coevo_matching_rule(matching);
    for (int outcome = 0; outcome < CV_OUTCOMES; outcome++)
        digest->rows[outcome] += matching->outcomes[0][outcome] + matching->outcomes[1][outcome];
    pthread_mutex_unlock(&digest->lock);
}

static bool starts_with_word(const char *text, const char *word)
{
    size_t length = strlen(word);
    return strncmp(text, word, length) == 0 && strchr(" ,:;", text[length]);
}

/* A hash of the words of a message, without its families' names and its figures. A zero counts as
 * a word, so that "0 rows were left out" does not stand for pairs that lost some. */
static uint64_t pattern_of(const char *message, const char *const *names)
{
    uint64_t pattern = 0;
    while (*message) {
        size_t length = strcspn(message, " ");
        if (starts_with_word(message, names[0]))
            length = strlen(names[0]);
        else if (starts_with_word(message, names[1]))
            length = strlen(names[1]);
        else if (strcspn(message, "123456789") >= length)
            pattern = cv_hash(pattern, message, length);
        message += length;
        message += *message != '\0';
    }
    return pattern;
}

void cv_digest_message(void *user, int32_t level, const char *message)
{
    const struct cv_pair_log *pair = user;
    struct cv_digest *digest = pair->digest;
    uint64_t pattern = pattern_of(message, pair->names);
    pthread_mutex_lock(&digest->lock);
    int at = 0;
    while (at < digest->kind_count && digest->kinds[at].pattern != pattern)
        at++;
    if (at == MOST_KINDS) {
        digest->other_messages++;
    } else {
        struct message_kind *kind = &digest->kinds[at];
        digest->kind_count += at == digest->kind_count;
        if (kind->count++ == 0 || pair->index < kind->quoted.index) {
            kind->pattern = pattern;
            kind->level = level;
            kind->quoted = *pair;
            cv_format(kind->text, sizeof kind->text, "%s", message);
        }
    }
    pthread_mutex_unlock(&digest->lock);
}

static void log_matchings(coevo_context *ctx, const struct cv_digest *digest)
{
    char rules[512] = "", reasons[1024] = "";
    size_t used = 0;
    for (int rule = 0; rule < RULE_COUNT; rule++)
        if (digest->rules[rule])
            used += cv_format(rules + used, sizeof rules - used, "%s%s for %" PRId64 " pair%s",
                              used ? ", " : "", digest->rules[rule], digest->pairs[rule],
                              digest->pairs[rule] == 1 ? "" : "s");
    int64_t all = 0, matched = digest->rows[CV_OUTCOME_MATCHED];
    used = 0;
    for (int outcome = 0; outcome < CV_OUTCOMES; outcome++) {
        all += digest->rows[outcome];
        if (outcome != CV_OUTCOME_MATCHED && digest->rows[outcome] > 0)
            used += cv_format(reasons + used, sizeof reasons - used, "%s %" PRId64 " %s",
                              used ? "," : ":", digest->rows[outcome], cv_outcome_reason(outcome));
    }
    if (all > 0)
        cv_note(ctx, "matched by %s; of their %" PRId64 " rows, %" PRId64 " were left out%s", rules,
                all, all - matched, reasons);
    if (ctx->options.match == CV_MATCH_AUTO && 4 * digest->rows[CV_OUTCOME_PARALOG] > matched)
        cv_note(ctx, "many paralogs stay unmatched; set `match` to coevolution to pair them "
                     "from their sequences alone");
}

static int by_quoted_pair(const void *left, const void *right)
{
    const struct message_kind *a = left, *b = right;
    if (a->quoted.index != b->quoted.index)
        return a->quoted.index < b->quoted.index ? -1 : 1;
    return strcmp(a->text, b->text);
}

static void log_messages(coevo_context *ctx, struct cv_digest *digest)
{
    qsort(digest->kinds, (size_t)digest->kind_count, sizeof *digest->kinds, by_quoted_pair);
    for (int at = 0; at < digest->kind_count; at++) {
        const struct message_kind *kind = &digest->kinds[at];
        char others[64] = "";
        if (kind->count > 1)
            cv_format(others, sizeof others, " (and %" PRId64 " more like this)", kind->count - 1);
        (kind->level == COEVO_LOG_WARNING ? cv_warn
                                          : cv_note)(ctx, "%s with %s: %s%s", kind->quoted.names[0],
                                                     kind->quoted.names[1], kind->text, others);
    }
    if (digest->other_messages > 0)
        cv_warn(ctx,
                "%" PRId64 " more messages on single pairs are not shown; screen a pair alone "
                "to see its own",
                digest->other_messages);
}

void cv_digest_close(coevo_context *ctx, struct cv_digest *digest)
{
    if (!digest)
        return;
    log_matchings(ctx, digest);
    log_messages(ctx, digest);
    pthread_mutex_destroy(&digest->lock);
    free(digest);
}
