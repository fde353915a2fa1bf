/* glossary.h: numbered names that keep their own copies. */
#ifndef CV_GLOSSARY_H
#define CV_GLOSSARY_H

#include "core/input/names.h"

/* Starts zeroed. */
struct cv_glossary {
    struct cv_names names;
    struct cv_arena strings;
};

/* A name's number, or -1. */
static inline int32_t cv_glossary_find(const struct cv_glossary *glossary, const char *name)
{
    return (int32_t)cv_names_find(&glossary->names, cv_span_of(name));
}

static inline const char *cv_glossary_text(const struct cv_glossary *glossary, int64_t number)
{
    return glossary->names.texts[number].text;
}

/* Gives a name's number, and adds the name if it is new. */
coevo_status cv_glossary_add(coevo_context *ctx, struct cv_glossary *glossary, const char *name,
                             int32_t *number);
void cv_glossary_free(struct cv_glossary *glossary);

#endif
