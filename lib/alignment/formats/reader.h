/* reader.h: what a reader of one format provides. To add a format, list it in formats.c. */
#ifndef CV_READER_H
#define CV_READER_H

#include "alignment/formats/records.h"

struct cv_reader {
    /* Judges by the first lines alone, so that a folder's files need not be read whole. */
    bool (*recognises)(struct cv_lines lines);
    /* Adds the file's alignments. It need not check that the rows are aligned protein. */
    coevo_status (*read)(struct cv_alignment_file *file);
    /* In a folder, such a file gives way to one of another format with the same family name. */
    bool is_secondary;
};

#define CV_BOLTZ_FORMAT "Boltz CSV"

extern const struct cv_reader cv_alphafold3_reader, cv_bare_rows_reader, cv_boltz_reader,
    cv_clustal_reader, cv_fasta_reader, cv_msf_reader, cv_nexus_reader, cv_phylip_reader,
    cv_stockholm_reader;

#endif
