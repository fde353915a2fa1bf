/* formats.c: the table of readers. */
#include "alignment/formats/formats.h"

/* Those whose signs are the surest come first. */
static const struct cv_reader *const readers[] = {
    &cv_nexus_reader, &cv_stockholm_reader, &cv_fasta_reader,  &cv_alphafold3_reader,
    &cv_msf_reader,   &cv_clustal_reader,   &cv_phylip_reader, &cv_boltz_reader,
};

const struct cv_reader *cv_find_reader(struct cv_lines lines)
{
    for (size_t i = 0; i < sizeof readers / sizeof(struct cv_reader *); i++)
        if (readers[i]->recognises(lines))
            return readers[i];
    return NULL;
}

coevo_status cv_read_alignment_file(struct cv_alignment_file *file)
{
    const struct cv_reader *reader = cv_find_reader(cv_lines_of(&file->input));
    CV_TRY((reader ? reader : &cv_bare_rows_reader)->read(file));
    for (int64_t i = 0; i < file->count; i++)
        if (file->alignments[i].count == 0)
            return cv_fail(
                file->ctx, COEVO_ERR_FORMAT,
                "%s: the alignment is empty, with no sequences; check the step that wrote it",
                file->alignments[i].name);
    return COEVO_OK;
}
