/* arguments.c: the messages for refused arguments. */
#include "core/arguments.h"

#include "core/input/span.h"

enum { MOST_NAMES = 12 };

static const char NAME_LETTERS[] = "abcdefghijklmnopqrstuvwxyz_0123456789";

/* A private function's name would mean nothing to the caller. */
static void explain(char *message, const char *function, const char *fault)
{
    bool is_public = cv_span_starts(cv_span_of(function), "coevo_");
    cv_format(message, CV_MESSAGE_SIZE, "%s%s%s", is_public ? function : "", is_public ? ": " : "",
              fault);
}

/* The first name in a term that is not that of a function; empty if there is none. */
static struct cv_span first_variable(const char *term, const char *end)
{
    for (const char *at = term; at < end;) {
        size_t length = strspn(at, NAME_LETTERS);
        if (cv_is_lower(*at) && at[length] != '(')
            return (struct cv_span){at, length};
        at += length ? length : 1;
    }
    return (struct cv_span){term, 0};
}

static int list_variables(const char *condition, struct cv_span names[MOST_NAMES])
{
    int count = 0;
    for (const char *term = condition; *term && count < MOST_NAMES;) {
        const char *end = term + strcspn(term, "&|");
        struct cv_span name = first_variable(term, end);
        bool is_new = name.length > 0;
        for (int earlier = 0; earlier < count; earlier++)
            is_new &= !cv_span_equal(names[earlier], name);
        if (is_new)
            names[count++] = name;
        term = end + strspn(end, "&|");
    }
    return count;
}

void cv_describe_condition(char *message, const char *function, const char *condition)
{
    struct cv_span names[MOST_NAMES];
    int count = list_variables(condition, names);
    char list[256] = "", fault[320];
    for (int index = 0; index < count; index++) {
        size_t used = strlen(list);
        const char *separator = index == count - 1 ? " or " : ", ";
        cv_format(list + used, sizeof list - used, "%s%.*s", index ? separator : "",
                  CV_SHOW(names[index]));
    }
    bool only_pointers = !strpbrk(condition, "<>=!*([");
    cv_format(fault, sizeof fault, "the argument %s is %s", list,
              only_pointers ? "NULL" : "NULL, empty or out of range");
    explain(message, function, fault);
}

void cv_describe_range(char *message, const char *function, const char *argument, int64_t value,
                       int64_t lowest, int64_t highest)
{
    char wanted[64], fault[256];
    if (lowest == highest)
        cv_format(wanted, sizeof wanted, "give %lld", (long long)lowest);
    else if (lowest < highest)
        cv_format(wanted, sizeof wanted, "give %lld to %lld", (long long)lowest,
                  (long long)highest);
    else
        cv_format(wanted, sizeof wanted, "there is nothing to choose from");
    cv_format(fault, sizeof fault, "the argument %s cannot be %lld; %s", argument, (long long)value,
              wanted);
    explain(message, function, fault);
}
