/* syntax.c: the forms of text options. */
#include "core/syntax.h"

#include "core/input/span.h"

bool cv_parse_shard(const char *text, int64_t *shard, int64_t *shard_count)
{
    struct cv_span rest = cv_span_of(*text ? text : "1/1");
    *shard = cv_span_count(cv_next_field(&rest, "/"));
    *shard_count = cv_span_count(rest);
    return *shard >= 1 && *shard <= *shard_count && *shard_count <= CV_MOST_SHARDS;
}

bool cv_parse_portion(const char *text, int64_t *count, double *percent)
{
    struct cv_span all = cv_span_of(*text ? text : "100%");
    *count = 0;
    *percent = 0;
    if (all.text[all.length - 1] == '%')
        return cv_parse_number(all.text, all.length - 1, percent) && *percent > 0 &&
               *percent <= 100;
    *count = cv_span_count(all);
    return *count >= 1;
}

static bool is_width(struct cv_span item)
{
    long long width = cv_span_count(cv_span_trim(item));
    return width >= 1 && width <= INT32_MAX;
}

static bool is_chain_id(struct cv_span item)
{
    for (size_t at = 0; at < item.length; at++)
        if (!cv_is_digit(item.text[at]) && !cv_is_upper(cv_to_upper(item.text[at])))
            return false;
    return item.length > 0;
}

static bool is_list_of(bool (*is_item)(struct cv_span), const char *text)
{
    for (struct cv_span rest = cv_span_of(text); rest.length > 0;)
        if (!is_item(cv_next_field(&rest, ",")))
            return false;
    return true;
}

const char *cv_syntax_wanted(int flags, const char *text)
{
    int64_t first, second;
    double percent;
    if (flags & CV_SYNTAX_SHARD && !cv_parse_shard(text, &first, &second))
        return "I/N, such as 2/8, with I from 1 to N and N at most 1000000";
    if (flags & CV_SYNTAX_PORTION && !cv_parse_portion(text, &first, &percent))
        return "a whole number from 1, such as 5000, or a percentage up to 100, such as 2%";
    if (flags & CV_SYNTAX_WIDTHS && !is_list_of(is_width, text))
        return "positive numbers with commas between them, such as 114,103";
    if (flags & CV_SYNTAX_CHAIN_IDS && !is_list_of(is_chain_id, text))
        return "one id of letters and digits for each family, with commas between";
    return NULL;
}
