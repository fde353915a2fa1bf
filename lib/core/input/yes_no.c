/* yes_no.c: the words for yes and no. */
#include "core/input/yes_no.h"

#include <math.h>

static const char interaction_words[] = "interacting|interacts|interact|interaction|interactor|"
                                        "binder|binding|binds|bind|partner|partners|ppi";

static bool is_joint(char c)
{
    return c == ' ' || c == '-' || c == '_';
}

bool cv_denies_interaction(struct cv_span cell)
{
    static const char *const negations[] = {"non", "not", "no"};
    for (size_t i = 0; i < sizeof negations / sizeof *negations; i++) {
        struct cv_span rest = cv_span_after(cell, strlen(negations[i]));
        struct cv_span start = {cell.text, cell.length - rest.length};
        rest = cv_span_after(rest, cv_span_leading(rest, is_joint).length);
        if (cv_span_is_any(start, negations[i]) && cv_span_is_any(rest, interaction_words))
            return true;
    }
    return cv_span_is_any(cell, "negative|negatives|neg|decoy|decoys");
}

/* NaN for anything else. A decimal comma is fine. */
static double read_number(struct cv_span cell)
{
    char text[32];
    double number;
    if (cell.length >= sizeof text)
        return NAN;
    for (size_t i = 0; i < cell.length; i++)
        text[i] = (char)(cell.text[i] == ',' ? '.' : cell.text[i]);
    return cv_parse_number(text, cell.length, &number) ? number : NAN;
}

enum cv_yes_no cv_read_yes_no(struct cv_span cell)
{
    double number = read_number(cell);
    if (number == 1 || cv_span_is_any(cell, "yes|y|true|t|+|positive|positives|pos") ||
        cv_span_is_any(cell, interaction_words))
        return CV_SAYS_YES;
    bool denies = number == 0 || number == -1 || cv_span_is_any(cell, "no|n|false|f") ||
                  cv_denies_interaction(cell);
    return denies ? CV_SAYS_NO : CV_SAYS_NEITHER;
}
