/* mapping_files.c: UniProt's idmapping.dat and idmapping_selected.tab and NCBI's accession2taxid,
 * as the READMEs beside them describe them, and the tables of `mmseqs taxonomy` and
 * `mmseqs convertalis`.
 */
#include "alignment/organisms/mapping_files.h"

#include "alignment/organisms/ids.h"
#include "alignment/organisms/organism.h"
#include "alignment/organisms/pattern.h"

enum { ENTRY_NAME = 1, REFSEQ = 3, UNIPARC = 10, TAXON = 12, EMBL_CDS = 17, ENSEMBL_PROTEIN = 20 };
enum { SELECTED_COLUMNS = 22, LONGEST_ACCESSION = 32 };

static const char protein_references[] =
    "UniProtKB-ID|UniParc|RefSeq|EMBL-CDS|Ensembl_PRO|EnsemblGenome_PRO";
static const char other_references[] =
    "NCBI_TaxID|CRC64|EMBL|GI|Gene_Name|Gene_ORFName|Gene_OrderedLocusName|UniRef100";
static const char ranks[] =
    "no rank|species|subspecies|strain|serotype|serogroup|varietas|isolate|species group|genus|"
    "family|order|class|phylum|kingdom|superkingdom|domain|clade|cellular root";

struct reader {
    struct cv_lookup *lookup;
    int64_t line;
    /* idmapping.dat has an entry's lines together, with the taxon anywhere among them. */
    char accession[LONGEST_ACCESSION], taxon[LONGEST_ACCESSION];
    int64_t *waiting, waiting_count,
        capacity; /* wanted ids that are the entry's cross-references */
};

static coevo_status fail_line(const struct reader *reader, const char *layout)
{
    return cv_fail(reader->lookup->ctx, COEVO_ERR_FORMAT,
                   "%s:%lld: the file starts as %s, but this line is not one of it; it may be cut "
                   "short, so fetch it again",
                   reader->lookup->table, (long long)reader->line, layout);
}

static coevo_status note_reference(struct reader *reader, struct cv_span reference)
{
    struct cv_aliases aliases;
    cv_list_aliases(reference, &aliases);
    for (int i = 0; i < aliases.count; i++) {
        int64_t wanted = cv_names_find(&reader->lookup->ids, aliases.texts[i]);
        if (wanted < 0)
            continue;
        CV_TRY(cv_reserve(reader->lookup->ctx, &reader->waiting, &reader->capacity,
                          reader->waiting_count + 1, sizeof wanted));
        reader->waiting[reader->waiting_count++] = wanted;
    }
    return COEVO_OK;
}

static coevo_status end_entry(struct reader *reader, struct cv_span accession, struct cv_span taxon)
{
    struct cv_origin origin = {.species = taxon, .line = reader->line};
    int64_t waiting = reader->waiting_count;
    reader->waiting_count = 0;
    if (cv_span_count(taxon) <= 0)
        return COEVO_OK;
    for (int64_t i = 0; i < waiting; i++)
        CV_TRY(cv_lookup_suggest(reader->lookup, reader->waiting[i], &origin));
    return cv_lookup_tell(reader->lookup, accession, &origin);
}

static int split(struct cv_span line, struct cv_span *cells)
{
    int count = 0;
    for (int i = 0; i < SELECTED_COLUMNS; i++) {
        count += line.length > 0;
        cells[i] = cv_next_field(&line, "\t");
    }
    return count;
}

static void copy_text(char *to, struct cv_span text)
{
    memcpy(to, text.text, text.length);
    to[text.length] = '\0';
}

static bool is_entry_line(struct cv_span line)
{
    struct cv_span accession = cv_next_field(&line, "\t"), type = cv_next_field(&line, "\t");
    return cv_is_protein_id(accession) && line.length > 0 && !cv_span_has(line, "\t") &&
           (cv_span_is_any(type, protein_references) || cv_span_is_any(type, other_references));
}

static coevo_status read_entry_line(struct reader *reader, struct cv_span line)
{
    struct cv_span accession = cv_next_field(&line, "\t"), type = cv_next_field(&line, "\t");
    if (type.length == 0 || accession.length >= LONGEST_ACCESSION)
        return fail_line(reader, "UniProt's idmapping.dat");
    accession = cv_next_field(&accession, "-"); /* an isoform's lines stand among its entry's */
    if (!cv_span_is(accession, reader->accession)) {
        CV_TRY(end_entry(reader, cv_span_of(reader->accession), cv_span_of(reader->taxon)));
        copy_text(reader->accession, accession);
        *reader->taxon = '\0';
    }
    if (cv_span_is(type, "NCBI_TaxID") && line.length < sizeof reader->taxon)
        copy_text(reader->taxon, line);
    return cv_span_is_any(type, protein_references) ? note_reference(reader, line) : COEVO_OK;
}

static bool is_selected_line(struct cv_span line)
{
    struct cv_span cells[SELECTED_COLUMNS];
    return split(line, cells) > TAXON && cv_is_protein_id(cells[0]) &&
           cv_span_has(cells[ENTRY_NAME], "_") && cv_span_count(cells[TAXON]) >= 0;
}

static coevo_status read_selected_line(struct reader *reader, struct cv_span line)
{
    static const int references[] = {ENTRY_NAME, REFSEQ, UNIPARC, EMBL_CDS, ENSEMBL_PROTEIN};
    struct cv_span cells[SELECTED_COLUMNS];
    if (split(line, cells) <= ENTRY_NAME)
        return fail_line(reader, "UniProt's idmapping_selected.tab");
    for (size_t i = 0; i < sizeof references / sizeof *references; i++)
        for (struct cv_span rest = cells[references[i]]; rest.length > 0;)
            CV_TRY(note_reference(reader, cv_next_field(&rest, "; ")));
    return end_entry(reader, cells[0], cells[TAXON]);
}

/* "accession accession.version taxid gi", or in the FULL files "accession.version taxid". Lines
 * that were picked with grep have lost the header. */
static bool is_accession_line(struct cv_span line)
{
    struct cv_span cells[SELECTED_COLUMNS];
    if (split(line, cells) != 4)
        return cv_span_is(line, "accession.version\ttaxid");
    struct cv_span stem = cells[1];
    cv_cut_last(&stem, '.');
    return cv_span_equal(stem, cells[0]) &&
           (cv_span_is(cells[2], "taxid") ||
            (stem.length < cells[1].length && cv_span_count(cells[2]) >= 0));
}

/* These files have billions of lines, so an id is looked up only with and without its version. */
static coevo_status read_accession_line(struct reader *reader, struct cv_span line)
{
    struct cv_span id = cv_next_field(&line, "\t"), taxon = cv_next_field(&line, "\t");
    if (line.length > 0) {
        id = taxon;
        taxon = cv_next_field(&line, "\t");
    }
    long long number = cv_span_count(taxon);
    if (number < 0 && !cv_span_is(taxon, "taxid"))
        return fail_line(reader, "NCBI's accession2taxid");
    struct cv_origin origin = {.species = taxon, .line = reader->line};
    for (int spelling = 0; number > 0 && spelling < 2; spelling++, cv_cut_last(&id, '.')) {
        int64_t wanted = cv_names_find(&reader->lookup->ids, id);
        if (wanted >= 0)
            CV_TRY(cv_lookup_suggest(reader->lookup, wanted, &origin));
    }
    return COEVO_OK;
}

/* "id taxon rank name", and perhaps more. */
static bool is_classified_line(struct cv_span line)
{
    struct cv_span cells[SELECTED_COLUMNS];
    return split(line, cells) >= 4 && cv_span_count(cells[1]) >= 0 &&
           cv_span_is_any(cells[2], ranks);
}

static coevo_status tell_taxon(struct reader *reader, struct cv_span id, struct cv_span taxon,
                               struct cv_span name)
{
    if (cv_span_count(taxon) < 0)
        return fail_line(reader, "MMseqs2's table of taxa");
    struct cv_origin origin = {.species = taxon,
                               .is_pool = cv_judge_key(&cv_scientific_naming, CV_KEY_NAME, name) >=
                                          CV_POOL,
                               .line = reader->line};
    return cv_span_count(taxon) > 0 ? cv_lookup_tell(reader->lookup, id, &origin) : COEVO_OK;
}

static coevo_status read_classified_line(struct reader *reader, struct cv_span line)
{
    struct cv_span cells[SELECTED_COLUMNS];
    split(line, cells);
    return tell_taxon(reader, cells[0], cells[1], cells[3]);
}

/* "target taxid taxname", and perhaps the lineage. A user's table has a position in its place. */
static bool is_target_line(struct cv_span line)
{
    struct cv_span cells[SELECTED_COLUMNS];
    split(line, cells);
    return cv_is_protein_id(cells[0]) && cv_span_count(cells[1]) >= 0 &&
           cv_match_pattern(cells[2], "%n{4,4}", NULL) &&
           (cells[3].length == 0 || cv_span_has(cells[3], "_") || cv_span_has(cells[3], ";"));
}

static coevo_status read_target_line(struct reader *reader, struct cv_span line)
{
    struct cv_span cells[SELECTED_COLUMNS];
    split(line, cells);
    return tell_taxon(reader, cells[0], cells[1], cells[2]);
}

/* "query target taxid", and perhaps more, as in a server's uniref_tax.m8. */
static bool is_hit_line(struct cv_span line)
{
    struct cv_span cells[SELECTED_COLUMNS];
    split(line, cells);
    return cv_is_protein_id(cells[1]) && cv_span_count(cells[2]) >= 0;
}

static coevo_status read_hit_line(struct reader *reader, struct cv_span line)
{
    cv_next_field(&line, "\t");
    return read_target_line(reader, line);
}

static const struct layout {
    bool (*recognises)(struct cv_span line);
    coevo_status (*read)(struct reader *reader, struct cv_span line);
} layouts[] = {{is_entry_line, read_entry_line},         {is_selected_line, read_selected_line},
               {is_accession_line, read_accession_line}, {is_classified_line, read_classified_line},
               {is_target_line, read_target_line},       {is_hit_line, read_hit_line}};

static coevo_status read_parts(struct reader *reader, const struct layout *layout,
                               struct cv_text_parts *parts)
{
    while (parts->part.size > 0) {
        struct cv_lines lines = cv_lines_of(&parts->part);
        for (struct cv_span line; cv_next_line(&lines, &line);) {
            reader->line = lines.number;
            if (line.length > 0)
                CV_TRY(layout->read(reader, line));
        }
        CV_TRY(cv_text_parts_next(parts));
    }
    return end_entry(reader, cv_span_of(reader->accession), cv_span_of(reader->taxon));
}

coevo_status cv_read_mapping_file(struct cv_text_parts *parts, struct cv_lookup *lookup,
                                  bool *recognised)
{
    struct cv_lines lines = cv_lines_of(&parts->part);
    struct cv_span first = {"", 0};
    while (first.length == 0 && cv_next_line(&lines, &first))
        continue;
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        *recognised = layouts[i].recognises(first);
        if (*recognised) {
            struct reader reader = {.lookup = lookup};
            coevo_status status = read_parts(&reader, &layouts[i], parts);
            free(reader.waiting);
            return status;
        }
    }
    return COEVO_OK;
}
