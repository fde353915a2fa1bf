/* databases.h: the header styles that take more than a pattern to read. */
#ifndef CV_DATABASES_H
#define CV_DATABASES_H

#include "alignment/label.h"

/* A header while it is being read. The spans point into its text. */
struct cv_header {
    struct cv_span text, id, description; /* `id` is without its range */
    struct cv_span keys[CV_KEY_KINDS];
    struct cv_label *label;
    bool is_settled; /* no further style is to be tried */
};

void cv_read_given_organism(struct cv_header *header);
void cv_read_genome_accession(struct cv_header *header);
void cv_read_entry_names(struct cv_header *header);
void cv_read_dca_ipa(struct cv_header *header);
void cv_read_uniprot_tags(struct cv_header *header);
void cv_read_ncbi(struct cv_header *header);
void cv_read_ncbi_coding_sequence(struct cv_header *header);
void cv_read_gtdb_lineage(struct cv_header *header);
void cv_read_ensembl(struct cv_header *header);
void cv_read_prodigal(struct cv_header *header);
void cv_read_protein_id(struct cv_header *header);

/* The kind of key that a bare text looks like. */
enum cv_key_kind cv_guess_key_kind(struct cv_span text);

#endif
