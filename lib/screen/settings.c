/* settings.c: the options that shape a screen, compared by value. */
#include "screen/settings.h"

#include "core/hash.h"

#include <inttypes.h>
#include <string.h>

enum { NUMBER_BYTES = 32 };

/* One spelling for each number, so that 0.2 and 0.20 are the same setting. */
static const char *canonical(const char *value, char *buffer)
{
    double number, back = 0;
    if (!cv_parse_number(value, strlen(value), &number))
        return value;
    size_t length = cv_format(buffer, NUMBER_BYTES, "%.15g", number + 0.0);
    if (!cv_parse_number(buffer, length, &back) || back != number)
        cv_format(buffer, NUMBER_BYTES, "%.17g", number);
    return buffer;
}

static const char *default_of(const char *name, char *buffer)
{
    static const coevo_context unset;
    const char *value = coevo_context_get(&unset, name);
    return value ? canonical(value, buffer) : NULL;
}

static uint64_t hash_text(uint64_t seed, const char *text)
{
    return cv_hash(seed, text, strlen(text) + 1);
}

static int by_name(const void *left, const void *right)
{
    return strcmp(((const struct cv_setting *)left)->name,
                  ((const struct cv_setting *)right)->name);
}

/* What these do shows in the families' fingerprints, wherever their files lie, or in the choice of
 * pairs. */
static bool is_input_option(const char *name)
{
    static const char *const names[] = {"species", "taxonomy", "known-pairs", "query",
                                        "lengths", "sieve",    "max-genomes", "chosen-from"};
    for (size_t index = 0; index < sizeof names / sizeof *names; index++)
        if (strcmp(name, names[index]) == 0)
            return true;
    return false;
}

coevo_status cv_settings_capture(coevo_context *ctx, coevo_ranking *ranking)
{
    ranking->settings = cv_alloc(ctx, CV_MAX_OPTIONS, sizeof *ranking->settings);
    if (!ranking->settings)
        return COEVO_ERR_MEMORY;
    const char *name;
    for (int64_t index = 0; (name = coevo_option_name(index)); index++) {
        const char *value = coevo_context_get(ctx, name);
        bool is_input = is_input_option(name);
        char given[NUMBER_BYTES], initial[NUMBER_BYTES];
        value = is_input ? value : canonical(value, given);
        const char *usual = default_of(name, initial);
        bool is_default = usual && strcmp(value, usual) == 0;
        if (is_input ? is_default : !cv_option_shapes_screen(index))
            continue;
        struct cv_setting *setting = &ranking->settings[ranking->setting_count++];
        setting->is_input = is_input;
        setting->is_default = is_default;
        CV_TRY(cv_ranking_keep(ctx, ranking, name, &setting->name));
        CV_TRY(cv_ranking_keep(ctx, ranking, value, &setting->value));
    }
    qsort(ranking->settings, (size_t)ranking->setting_count, sizeof *ranking->settings, by_name);

    ranking->recipe = CV_RECIPE;
    ranking->basis = CV_RECIPE;
    for (int64_t index = 0; index < ranking->setting_count; index++) {
        const struct cv_setting *setting = &ranking->settings[index];
        if (!setting->is_input)
            ranking->basis = hash_text(hash_text(ranking->basis, setting->name), setting->value);
    }
    return cv_ranking_keep(ctx, ranking, coevo_version(), &ranking->version);
}

coevo_status cv_settings_apply(coevo_context *fresh, const coevo_ranking *ranking)
{
    for (int64_t index = 0; index < ranking->setting_count; index++) {
        const struct cv_setting *setting = &ranking->settings[index];
        if (!setting->is_input && (!setting->is_default || coevo_option_help(setting->name)))
            CV_TRY(coevo_context_set(fresh, setting->name, setting->value));
    }
    return COEVO_OK;
}

bool cv_setting_is(const coevo_ranking *ranking, const char *name, const char *value)
{
    const char *found = cv_ranking_setting(ranking, name);
    return found && strcmp(found, value) == 0;
}

/* The first setting of `one` that `other` has otherwise. An option that one release lacks agrees
 * with it when it is left at its default. */
static const char *first_differing(const coevo_ranking *one, const coevo_ranking *other)
{
    for (int64_t index = 0; index < one->setting_count; index++) {
        const struct cv_setting *setting = &one->settings[index];
        const char *value = cv_ranking_setting(other, setting->name);
        if (!setting->is_input &&
            (value ? strcmp(value, setting->value) != 0 : !setting->is_default))
            return setting->name;
    }
    return NULL;
}

bool cv_settings_differ(const coevo_ranking *now, const coevo_ranking *before, char *difference)
{
    if (now->recipe != before->recipe) {
        cv_format(difference, CV_DIFFERENCE_BYTES,
                  "the recipe is %" PRId64 " (libcoevo %.20s) but was %" PRId64 " (libcoevo %.20s)",
                  now->recipe, now->version, before->recipe, before->version);
        return true;
    }
    const char *name = first_differing(now, before);
    name = name ? name : first_differing(before, now);
    if (!name)
        return false;
    const char *is = cv_ranking_setting(now, name), *was = cv_ranking_setting(before, name);
    cv_format(difference, CV_DIFFERENCE_BYTES, "`%.60s` is %.100s but was %.100s", name,
              is ? is : "unset", was ? was : "unset");
    return true;
}

bool cv_families_differ(const coevo_ranking *now, const coevo_ranking *before, char *difference)
{
    const char *first = NULL;
    int64_t changed = 0;
    for (int64_t index = 0; index < now->family_count; index++) {
        const struct cv_screened_family *family = &now->families[index];
        int64_t other = cv_ranking_find_family(before, family->name);
        if (other >= 0 && before->families[other].fingerprint != family->fingerprint &&
            changed++ == 0)
            first = family->name;
    }
    if (changed == 1)
        cv_format(difference, CV_DIFFERENCE_BYTES,
                  "family %.200s has changed in its rows, organisms or query", first);
    else if (changed > 1)
        cv_format(difference, CV_DIFFERENCE_BYTES,
                  "%" PRId64 " families, %.200s first, have changed in their rows, organisms or "
                  "query",
                  changed, first);
    return changed > 0;
}

uint64_t cv_key_seed(const coevo_ranking *ranking, uint64_t basis)
{
    bool combined = cv_setting_is(ranking, "strategy", "combined");
    uint64_t seed = basis;
    for (int64_t index = 0; combined && index < ranking->family_count; index++)
        seed = cv_mix(seed + ranking->families[index].fingerprint);
    return seed;
}

uint64_t cv_pair_key(const coevo_ranking *ranking, uint64_t seed, const struct cv_ranked_pair *pair)
{
    uint64_t key = cv_mix(cv_mix(seed) + ranking->families[pair->family_a].fingerprint);
    return cv_mix(key + ranking->families[pair->family_b].fingerprint);
}
