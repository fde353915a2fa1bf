/* organism.c: placeholders, pools and clades, by NCBI's habits of naming. */
#include "alignment/organisms/organism.h"

#include "alignment/organisms/pattern.h"

enum { LONGEST_NAME = 256, FIRST_LARGE_TAXON = 100 };

/* All in lower case, with '|' between. */
static const char placeholders[] =
    "|-|--|.|?|0|0.0|-1|na|n/a|n.a.|#n/a|<na>|nan|null|none|nil|unk|unknown|unknown organism|"
    "unknown species|undefined|unassigned|unspecified|undetermined|missing|other|no organism|"
    "not available|not applicable|not assigned|not specified|not provided|not found|"
    "not known|not determined|not collected|n.d.|unnamed|unplaced|unmapped|no taxon|no species|no "
    "hit";
/* What an enzyme's name may have in brackets at its end, where NCBI has the organism. */
static const char enzyme_qualifiers[] =
    "mn|fe|ni|mn/fe|fe/mn|cu-zn|2fe-2s|4fe-4s|nife|atp|gtp|utp|fad|fmn|coa|nad|nadh|nadp|nadph|"
    "nad(+)|nadp(+)|nad(p)+|nad(p)(+)|nad(p)h|quinone|ubiquinone|ammonia|ferredoxin|flavodoxin|"
    "nad+|nadp+|adp|udp|cu|zn|3fe-4s|acceptor|lipoamide|cytochrome c|"
    "cytochrome|flavin|symmetrical|asymmetrical|acyl-carrier-protein|acyl-carrier protein";
static const char enzyme_qualifier_ends[] =
    "-forming|hydrolyzing|carboxylating|isomerizing|-containing|-dependent|-transferring";

static const char pool_names[] =
    "bacterium|archaeon|synthetic construct|artificial sequences|other sequences|"
    "environmental sample|environmental samples|mixed culture";
static const char pool_starts[] = "uncultured|uncultivated|unclassified|unidentified|unknown ";
static const char pool_ends[] = " bacterium| archaeon| sp.| sp| spp.| spp";

static const char clade_names[] =
    "root|cellular organisms|bacteria|archaea|eukaryota|viruses|fungi|viridiplantae|opisthokonta|"
    "bilateria|chordata|vertebrata|euteleostomi|tetrapoda|amniota|mammalia|eutheria|primates|aves|"
    "arthropoda|insecta|firmicutes|bacillota|pseudomonadota|actinomycetota|bacteroidota|"
    "bacteroidetes|bacilli|clostridia|rosids|fabids|malvids|asterids|lamiids|campanulids|"
    "commelinids|core chlorophytes";
static const char clade_ends[] =
    " group| subgroup| complex| clade| cluster| incertae sedis| phyla|myceta";
/* The endings that the codes of nomenclature keep for ranks above the genus. */
static const char rank_ends[] = "aceae|ales|idae|inae|oidea|iformes|mycetes|mycota|mycotina|phyta|"
                                "phyceae|opsida|bacteria|archaeota|zoa";

/* For taxa that come without a name: the domains, and NCBI's commonest pools. */
static const char pool_taxa[] =
    "2157|2759|10239|12908|28384|32630|32644|77133|115547|131567|155900|"
    "256318|408169|408170|408172|410658|412755|749906|1869227";

const struct cv_naming cv_scientific_naming = {1, 1, true, false};

static bool has_any(struct cv_span text, const char *choices,
                    bool (*has)(struct cv_span, struct cv_span))
{
    for (struct cv_span rest = cv_span_of(choices); rest.length > 0;) {
        struct cv_span choice = cv_next_field(&rest, "|");
        if (choice.length <= text.length && has(text, choice))
            return true;
    }
    return false;
}

static bool starts_with(struct cv_span text, struct cv_span start)
{
    return memcmp(text.text, start.text, start.length) == 0;
}

static bool ends_with(struct cv_span text, struct cv_span end)
{
    return starts_with(cv_span_after(text, text.length - end.length), end);
}

/* "Vertebrata", also with a common name after it, or "Candidatus Pelagibacter". */
static bool is_lone_word(struct cv_span name, struct cv_span *word)
{
    return cv_match_pattern(name, "(%u{1,1}%l{2,99})$", word) ||
           cv_match_pattern(name, "Candidatus (%u{1,1}%l)$", word) ||
           cv_match_pattern(name, "(%u{1,1}%l{2,99}) <", word) ||
           (cv_match_pattern(name, "(%u{1,1}%l{2,99}) ", word) &&
            cv_span_starts(cv_span_after(name, word->length), " ("));
}

/* In lower case and with blanks for '_', in `letters`, which has room for LONGEST_NAME. */
static struct cv_span fold(struct cv_span name, char *letters)
{
    struct cv_span text = {letters, name.length < LONGEST_NAME ? name.length : LONGEST_NAME};
    for (size_t i = 0; i < text.length; i++) {
        char c = name.text[i];
        letters[i] = (char)(c == '_' ? ' ' : cv_is_upper(c) ? c - 'A' + 'a' : c);
    }
    return text;
}

/* `text` is the name, folded. */
static enum cv_standing judge_name(const struct cv_naming *naming, struct cv_span name,
                                   struct cv_span text)
{
    if (cv_span_has(text, "metagenom") || cv_span_has(text, " sp. (in: ") ||
        cv_span_is_any(text, pool_names) || has_any(text, pool_starts, starts_with) ||
        has_any(text, pool_ends, ends_with))
        return CV_POOL;
    if (cv_span_is_any(text, clade_names) || has_any(text, clade_ends, ends_with))
        return CV_CLADE;
    struct cv_span word;
    bool is_clade = is_lone_word(name, &word) &&
                    (2 * naming->binomials >= cv_max(naming->names, 1) ||
                     cv_span_is_any(word, clade_names) || has_any(word, rank_ends, ends_with));
    return is_clade ? CV_CLADE : CV_ORGANISM;
}

/* Taxa 1 and 2 are the root and the bacteria, unless the numbers are a user's own: NCBI has no
 * taxon 3, 4 or 5. */
static enum cv_standing judge_taxon(const struct cv_naming *naming, struct cv_span taxon)
{
    long long number = cv_span_count(taxon);
    if (number == 0)
        return CV_PLACEHOLDER;
    if (naming->has_counted_taxon)
        return CV_ORGANISM;
    bool is_top = (number == 1 || number == 2) && naming->has_large_taxon;
    return is_top || cv_span_is_any(taxon, pool_taxa) ? CV_POOL : CV_ORGANISM;
}

enum cv_standing cv_judge_key(const struct cv_naming *naming, enum cv_key_kind kind,
                              struct cv_span key)
{
    if (kind == CV_KEY_TAXON)
        return judge_taxon(naming, key);
    char letters[LONGEST_NAME];
    struct cv_span text = fold(key, letters);
    /* A row, or a pairing key, may well be number 0. */
    if (cv_span_is_any(text, placeholders) && !(kind == CV_KEY_ID && cv_span_is(key, "0")))
        return CV_PLACEHOLDER;
    if (kind == CV_KEY_NAME)
        return cv_span_is_any(text, enzyme_qualifiers) ||
                       has_any(text, enzyme_qualifier_ends, ends_with)
                   ? CV_PLACEHOLDER
                   : judge_name(naming, key, text);
    if (kind == CV_KEY_CODE)
        return cv_span_starts(key, "9") ? CV_POOL : CV_ORGANISM;
    /* A user who numbers a name, as in "gut_metagenome_bin7", has told its organisms apart. */
    if (cv_is_digit(key.text[key.length - 1]))
        return CV_ORGANISM;
    return judge_name(kind == CV_KEY_ID ? &(struct cv_naming){0} : naming, key, text);
}

void cv_naming_add(struct cv_naming *naming, enum cv_key_kind kind, const char *key)
{
    if (key && kind == CV_KEY_NAME) {
        naming->names++;
        naming->binomials += cv_match_pattern(cv_span_of(key), "%u{1,1}%l %l", NULL) ||
                             cv_match_pattern(cv_span_of(key), "%u{1,1}%l_%l", NULL);
    } else if (key && kind == CV_KEY_TAXON) {
        long long number = cv_span_count(cv_span_of(key));
        naming->has_large_taxon |= number >= FIRST_LARGE_TAXON;
        naming->has_counted_taxon |= number >= 3 && number <= 5;
    }
}

/* A name speaks for the taxon beside it. */
static void judge_label(const struct cv_naming *naming, struct cv_label *label)
{
    const unsigned species = 1U << CV_KEY_TAXON | 1U << CV_KEY_NAME;
    static const enum cv_key_kind kinds[] = {CV_KEY_NAME, CV_KEY_TAXON, CV_KEY_CODE, CV_KEY_ID};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        enum cv_key_kind kind = kinds[i];
        if (!label->keys[kind] ||
            (kind == CV_KEY_ID && (cv_label_kind(label) != kind || label->is_protein_id)))
            continue;
        enum cv_standing standing = cv_judge_key(label->is_cluster ? &cv_scientific_naming : naming,
                                                 kind, cv_span_of(label->keys[kind]));
        if (standing == CV_PLACEHOLDER)
            label->keys[kind] = NULL;
        else if (standing != CV_ORGANISM && !(kind == CV_KEY_TAXON && label->keys[CV_KEY_NAME]))
            label->pooled |= (uint8_t)(kind > CV_KEY_NAME ? 1U << kind : species);
    }
    label->is_judged = true;
}

void cv_judge_labels(struct cv_label *labels, int64_t rows)
{
    struct cv_naming naming = {0};
    for (int64_t row = 0; row < rows; row++)
        for (int kind = CV_KEY_TAXON; kind <= CV_KEY_NAME; kind++)
            cv_naming_add(&naming, kind, labels[row].keys[kind]);
    for (int64_t row = 0; row < rows; row++)
        if (!labels[row].is_judged)
            judge_label(&naming, &labels[row]);
}
