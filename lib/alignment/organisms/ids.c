/* ids.c: ranges, accessions and joined ids. */
#include "alignment/organisms/ids.h"

#include "alignment/organisms/pattern.h"

struct cv_span cv_without_range(struct cv_span id, int64_t *start)
{
    struct cv_span stem = id, range = cv_cut_last(&stem, '/');
    int64_t first = cv_span_count(cv_next_field(&range, "-"));
    bool ranged = first >= 0 && cv_span_count(range) >= 0 && stem.length > 0;
    if (start)
        *start = ranged ? cv_max(first, 1) : 1;
    return ranged ? stem : id;
}

bool cv_ranges_are_apart(const char *id_a, const char *id_b)
{
    int64_t starts[2], ends[2];
    for (int side = 0; side < 2; side++) {
        struct cv_span id = cv_span_of(side ? id_b : id_a);
        if (cv_without_range(id, &starts[side]).length == id.length)
            return false;
        ends[side] = cv_span_count(cv_cut_last(&id, '-'));
    }
    return ends[0] < starts[1] || ends[1] < starts[0];
}

/* Part `index` of a text that `separator` cuts into a multiple of `count` fields. */
static bool take_part(struct cv_span text, const char *separator, int64_t index, int64_t count,
                      struct cv_span *part)
{
    int64_t fields = 0;
    for (struct cv_span rest = text; rest.length > 0; fields++)
        cv_next_field(&rest, separator);
    if (fields == 0 || fields % count != 0)
        return false;
    for (int64_t i = 0; i < index * (fields / count); i++)
        cv_next_field(&text, separator);
    *part = cv_next_field(&text, separator);
    return true;
}

/* EVcouplings: "id1/a-b_id2/c-d". */
static bool take_ranged_half(struct cv_span id, int64_t index, struct cv_span *part)
{
    size_t slash = cv_span_find(id, "/");
    struct cv_span first = {id.text, slash + cv_span_find(cv_span_after(id, slash), "_")};
    if (first.length == id.length || cv_without_range(first, NULL).length == first.length)
        return false;
    *part = index == 0 ? first : cv_span_after(id, first.length + 1);
    return true;
}

struct cv_span cv_header_part(struct cv_span header, int64_t index, int64_t count)
{
    struct cv_span rest = header, id = cv_next_word(&rest), part;
    bool split = count > 1 && (take_part(header, "\t", index, count, &part) ||
                               take_part(id, "::", index, count, &part) ||
                               (count == 2 && take_ranged_half(id, index, &part)));
    return split ? part : header;
}

static bool matches_any(struct cv_span text, const char *const *patterns)
{
    while (*patterns && !cv_match_pattern(text, *patterns, NULL))
        patterns++;
    return *patterns != NULL;
}

/* Without its version, or UniProt's number of an isoform. */
static struct cv_span unversioned(struct cv_span accession)
{
    for (const char *mark = ".-"; *mark; mark++) {
        struct cv_span stem = accession;
        if (cv_span_count(cv_cut_last(&stem, *mark)) >= 0)
            accession = stem;
    }
    return accession;
}

static bool is_accession(struct cv_span text)
{
    static const char *const shapes[] = {
        "%u{1,1}%d{1,1}%u{1,1}%c{2,2}%d{1,1}$", /* UniProt */
        "%u{1,1}%d{1,1}%u{1,1}%c{2,2}%d{1,1}%u{1,1}%c{2,2}%d{1,1}$",
        "O%d{1,1}%c{3,3}%d{1,1}$",
        "P%d{1,1}%c{3,3}%d{1,1}$",
        "Q%d{1,1}%c{3,3}%d{1,1}$",
        "UPI%c{10,10}$", /* UniParc */
        "%u{1,1}P_%d$",  /* RefSeq */
        "MGYP%d$",       /* MGnify */
        NULL};
    struct cv_span stem = unversioned(text);
    /* GenBank's accessions would look like many a strain's name, but for their version. */
    return matches_any(stem, shapes) || cv_match_pattern(text, "%u{3,3}%d{5,7}.%d$", NULL);
}

bool cv_is_protein_id(struct cv_span id)
{
    static const char *const shapes[] = {
        "UniRef%d_", "sp|",   "tr|",  "up|",
        "ur|",       "gi|%d", "ref|", "%u{1,1}RR%d_%d$", /* a metagenome's run, in BFD */
        NULL};
    return matches_any(id, shapes) || is_accession(cv_next_field(&id, "|"));
}

static void add_alias(struct cv_aliases *aliases, struct cv_span text)
{
    for (int i = 0; i < aliases->count; i++)
        if (cv_span_equal(aliases->texts[i], text))
            return;
    if (text.length > 0 && aliases->count < CV_MOST_ALIASES)
        aliases->texts[aliases->count++] = text;
}

void cv_list_aliases(struct cv_span id, struct cv_aliases *aliases)
{
    aliases->texts[0] = id;
    aliases->count = 1;
    struct cv_span rest = cv_without_range(id, NULL);
    add_alias(aliases, rest);
    if (cv_match_pattern(rest, "%d|%w", NULL)) { /* HMMER's number before a name */
        add_alias(aliases, cv_span_after(id, cv_span_find(id, "|") + 1));
        cv_next_field(&rest, "|");
        add_alias(aliases, rest);
    }
    bool is_uniprot = cv_span_starts(rest, "sp|") || cv_span_starts(rest, "tr|");
    for (rest = cv_span_after(rest, is_uniprot ? 3 : 0); rest.length > 0;) {
        struct cv_span field = cv_next_field(&rest, "|"), in_entry_name;
        bool is_cluster = cv_match_pattern(field, "UniRef%d_(%w)", &field);
        if (is_uniprot || is_cluster)
            add_alias(aliases, field);
        if (is_accession(field)) {
            add_alias(aliases, field);
            add_alias(aliases, unversioned(field));
        } else if (cv_match_pattern(field, "(%c)_%c$", &in_entry_name) &&
                   is_accession(in_entry_name)) {
            add_alias(aliases, in_entry_name);
        }
    }
}

int64_t cv_find_id(const struct cv_names *names, const char *id)
{
    struct cv_aliases aliases;
    cv_list_aliases(cv_span_of(id), &aliases);
    int64_t number = -1;
    for (int i = 0; number < 0 && i < aliases.count; i++)
        number = cv_names_find(names, aliases.texts[i]);
    return number;
}

struct cv_span cv_id_in_cell(const char *cell)
{
    struct cv_span text = cv_span_of(cell + (*cell == '>'));
    return cv_next_word(&text);
}
