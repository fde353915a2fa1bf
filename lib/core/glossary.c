/* glossary.c: numbered names that keep their own copies. */
#include "core/glossary.h"

coevo_status cv_glossary_add(coevo_context *ctx, struct cv_glossary *glossary, const char *name,
                             int32_t *number)
{
    *number = cv_glossary_find(glossary, name);
    if (*number >= 0)
        return COEVO_OK;
    const char *copy = cv_arena_copy(ctx, &glossary->strings, name, strlen(name));
    if (!copy)
        return COEVO_ERR_MEMORY;
    int64_t added;
    CV_TRY(cv_names_add(ctx, &glossary->names, cv_span_of(copy), &added));
    *number = (int32_t)added;
    return COEVO_OK;
}

void cv_glossary_free(struct cv_glossary *glossary)
{
    cv_names_free(&glossary->names);
    cv_arena_free(&glossary->strings);
}
