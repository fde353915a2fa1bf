// Generated from coevo.h by tools/update-abi.sh, with bindgen. Do not edit.
pub const COEVO_ALPHABET: &[u8; 22usize] = b"ACDEFGHIKLMNPQRSTVWY-\0";
pub const COEVO_STATES: u32 = 21;
pub type coevo_status = i32;
pub const COEVO_OK: coevo_status_code = 0;
pub const COEVO_ERR_ARGUMENT: coevo_status_code = 1;
pub const COEVO_ERR_MEMORY: coevo_status_code = 2;
pub const COEVO_ERR_IO: coevo_status_code = 3;
pub const COEVO_ERR_FORMAT: coevo_status_code = 4;
pub const COEVO_ERR_DATA: coevo_status_code = 5;
pub const COEVO_ERR_LIMIT: coevo_status_code = 6;
pub const COEVO_ERR_CANCELLED: coevo_status_code = 7;
pub type coevo_status_code = ::std::os::raw::c_uint;
pub const COEVO_LOG_NOTE: coevo_log_level = 0;
pub const COEVO_LOG_WARNING: coevo_log_level = 1;
pub type coevo_log_level = ::std::os::raw::c_uint;
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_context {
    _unused: [u8; 0],
}
pub type coevo_log_fn = ::std::option::Option<
    unsafe extern "C" fn(
        user: *mut ::std::os::raw::c_void,
        level: i32,
        message: *const ::std::os::raw::c_char,
    ),
>;
pub type coevo_progress_fn = ::std::option::Option<
    unsafe extern "C" fn(
        user: *mut ::std::os::raw::c_void,
        stage: *const ::std::os::raw::c_char,
        fraction: f64,
    ) -> i32,
>;
extern "C" {
    pub fn coevo_version() -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_version_number() -> i32;
}
extern "C" {
    pub fn coevo_status_text(status: coevo_status) -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_context_new(context: *mut *mut coevo_context) -> coevo_status;
}
extern "C" {
    pub fn coevo_context_copy(
        ctx: *mut coevo_context,
        copy: *mut *mut coevo_context,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_context_free(ctx: *mut coevo_context);
}
extern "C" {
    pub fn coevo_context_error(ctx: *const coevo_context) -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_context_set(
        ctx: *mut coevo_context,
        name: *const ::std::os::raw::c_char,
        value: *const ::std::os::raw::c_char,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_context_set_number(
        ctx: *mut coevo_context,
        name: *const ::std::os::raw::c_char,
        value: f64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_context_reset(
        ctx: *mut coevo_context,
        name: *const ::std::os::raw::c_char,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_context_get(
        ctx: *const coevo_context,
        name: *const ::std::os::raw::c_char,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_context_set_log(
        ctx: *mut coevo_context,
        log: coevo_log_fn,
        user: *mut ::std::os::raw::c_void,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_context_set_progress(
        ctx: *mut coevo_context,
        progress: coevo_progress_fn,
        user: *mut ::std::os::raw::c_void,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_option_name(index: i64) -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_option_help(name: *const ::std::os::raw::c_char) -> *const ::std::os::raw::c_char;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_output {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_output_open(
        ctx: *mut coevo_context,
        path: *const ::std::os::raw::c_char,
        output: *mut *mut coevo_output,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_output_open_memory(
        ctx: *mut coevo_context,
        output: *mut *mut coevo_output,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_output_finish(ctx: *mut coevo_context, output: *mut coevo_output) -> coevo_status;
}
extern "C" {
    pub fn coevo_output_data(output: *const coevo_output) -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_output_size(output: *const coevo_output) -> i64;
}
extern "C" {
    pub fn coevo_output_free(output: *mut coevo_output);
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_table {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_table_row_count(table: *const coevo_table) -> i64;
}
extern "C" {
    pub fn coevo_table_column_count(table: *const coevo_table) -> i64;
}
extern "C" {
    pub fn coevo_table_column_name(
        table: *const coevo_table,
        index: i64,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_table_numbers(
        table: *const coevo_table,
        name: *const ::std::os::raw::c_char,
    ) -> *const f64;
}
extern "C" {
    pub fn coevo_table_is_integer(
        table: *const coevo_table,
        name: *const ::std::os::raw::c_char,
    ) -> i32;
}
extern "C" {
    pub fn coevo_table_texts(
        table: *const coevo_table,
        name: *const ::std::os::raw::c_char,
    ) -> *const *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_table_write(
        ctx: *mut coevo_context,
        table: *const coevo_table,
        format: *const ::std::os::raw::c_char,
        output: *mut coevo_output,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_table_free(table: *mut coevo_table);
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_alignment {
    _unused: [u8; 0],
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_families {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_alignment_read(
        ctx: *mut coevo_context,
        path: *const ::std::os::raw::c_char,
        alignment: *mut *mut coevo_alignment,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_read_memory(
        ctx: *mut coevo_context,
        name: *const ::std::os::raw::c_char,
        data: *const ::std::os::raw::c_void,
        size: i64,
        alignment: *mut *mut coevo_alignment,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_new(
        ctx: *mut coevo_context,
        name: *const ::std::os::raw::c_char,
        headers: *const *const ::std::os::raw::c_char,
        states: *const u8,
        row_count: i64,
        column_count: i64,
        alignment: *mut *mut coevo_alignment,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_free(alignment: *mut coevo_alignment);
}
extern "C" {
    pub fn coevo_alignment_name(alignment: *const coevo_alignment)
        -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_alignment_row_count(alignment: *const coevo_alignment) -> i64;
}
extern "C" {
    pub fn coevo_alignment_column_count(alignment: *const coevo_alignment) -> i64;
}
extern "C" {
    pub fn coevo_alignment_family_count(alignment: *const coevo_alignment) -> i64;
}
extern "C" {
    pub fn coevo_alignment_family_name(
        alignment: *const coevo_alignment,
        index: i64,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_alignment_family_first_column(
        alignment: *const coevo_alignment,
        index: i64,
    ) -> i64;
}
extern "C" {
    pub fn coevo_alignment_states(alignment: *const coevo_alignment) -> *const u8;
}
extern "C" {
    pub fn coevo_alignment_rows(
        ctx: *mut coevo_context,
        alignment: *const coevo_alignment,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_columns(
        ctx: *mut coevo_context,
        alignment: *const coevo_alignment,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_describe_files(
        ctx: *mut coevo_context,
        paths: *const *const ::std::os::raw::c_char,
        path_count: i64,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_describe(
        ctx: *mut coevo_context,
        alignment: *const coevo_alignment,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_extract(
        ctx: *mut coevo_context,
        alignment: *const coevo_alignment,
        index: i64,
        family: *mut *mut coevo_alignment,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_set_species(
        ctx: *mut coevo_context,
        alignment: *mut coevo_alignment,
        data: *const ::std::os::raw::c_void,
        size: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_set_taxonomy(
        ctx: *mut coevo_context,
        alignment: *mut coevo_alignment,
        data: *const ::std::os::raw::c_void,
        size: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_set_known_pairs(
        ctx: *mut coevo_context,
        alignment: *mut coevo_alignment,
        data: *const ::std::os::raw::c_void,
        size: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_filter(
        ctx: *mut coevo_context,
        alignment: *const coevo_alignment,
        filtered: *mut *mut coevo_alignment,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_alignment_write(
        ctx: *mut coevo_context,
        alignment: *const coevo_alignment,
        format: *const ::std::os::raw::c_char,
        output: *mut coevo_output,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_families_read(
        ctx: *mut coevo_context,
        paths: *const *const ::std::os::raw::c_char,
        path_count: i64,
        families: *mut *mut coevo_families,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_families_read_memory(
        ctx: *mut coevo_context,
        name: *const ::std::os::raw::c_char,
        data: *const ::std::os::raw::c_void,
        size: i64,
        families: *mut *mut coevo_families,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_families_count(families: *const coevo_families) -> i64;
}
extern "C" {
    pub fn coevo_families_alignments(
        families: *const coevo_families,
    ) -> *const *const coevo_alignment;
}
extern "C" {
    pub fn coevo_families_free(families: *mut coevo_families);
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_matching {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_matching_new(
        ctx: *mut coevo_context,
        families: *const *const coevo_alignment,
        count: i64,
        matching: *mut *mut coevo_matching,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_matching_free(matching: *mut coevo_matching);
}
extern "C" {
    pub fn coevo_matching_row_count(matching: *const coevo_matching) -> i64;
}
extern "C" {
    pub fn coevo_matching_family_count(matching: *const coevo_matching) -> i64;
}
extern "C" {
    pub fn coevo_matching_rule(matching: *const coevo_matching) -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_matching_row_indices(matching: *const coevo_matching) -> *const i64;
}
extern "C" {
    pub fn coevo_matching_join(
        ctx: *mut coevo_context,
        matching: *const coevo_matching,
        joined: *mut *mut coevo_alignment,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_matching_pairs(
        ctx: *mut coevo_context,
        matching: *const coevo_matching,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_matching_summary(
        ctx: *mut coevo_context,
        matching: *const coevo_matching,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_matching_write(
        ctx: *mut coevo_context,
        matching: *const coevo_matching,
        format: *const ::std::os::raw::c_char,
        output: *mut coevo_output,
    ) -> coevo_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_potts {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_potts_fit(
        ctx: *mut coevo_context,
        alignment: *const coevo_alignment,
        potts: *mut *mut coevo_potts,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_fit_masked(
        ctx: *mut coevo_context,
        alignment: *const coevo_alignment,
        allowed: *const u8,
        count: i64,
        potts: *mut *mut coevo_potts,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_new(
        ctx: *mut coevo_context,
        lengths: *const i64,
        family_count: i64,
        fields: *const f64,
        field_count: i64,
        couplings: *const f64,
        coupling_count: i64,
        potts: *mut *mut coevo_potts,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_read(
        ctx: *mut coevo_context,
        path: *const ::std::os::raw::c_char,
        potts: *mut *mut coevo_potts,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_read_memory(
        ctx: *mut coevo_context,
        data: *const ::std::os::raw::c_void,
        size: i64,
        potts: *mut *mut coevo_potts,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_write(
        ctx: *mut coevo_context,
        potts: *const coevo_potts,
        format: *const ::std::os::raw::c_char,
        output: *mut coevo_output,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_column_count(potts: *const coevo_potts) -> i64;
}
extern "C" {
    pub fn coevo_potts_family_count(potts: *const coevo_potts) -> i64;
}
extern "C" {
    pub fn coevo_potts_family_name(
        potts: *const coevo_potts,
        index: i64,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_potts_family_first_column(potts: *const coevo_potts, index: i64) -> i64;
}
extern "C" {
    pub fn coevo_potts_fields(
        ctx: *mut coevo_context,
        potts: *const coevo_potts,
        fields: *mut f64,
        count: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_couplings(
        ctx: *mut coevo_context,
        potts: *const coevo_potts,
        couplings: *mut f64,
        count: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_pair_couplings(
        ctx: *mut coevo_context,
        potts: *const coevo_potts,
        column_a: i64,
        column_b: i64,
        block: *mut f64,
        count: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_set_gauge(
        ctx: *mut coevo_context,
        potts: *mut coevo_potts,
        gauge: *const ::std::os::raw::c_char,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_energies(
        ctx: *mut coevo_context,
        potts: *const coevo_potts,
        alignment: *const coevo_alignment,
        energies: *mut f64,
        count: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_energies_between(
        ctx: *mut coevo_context,
        potts: *const coevo_potts,
        alignment: *const coevo_alignment,
        family_a: i64,
        family_b: i64,
        energies: *mut f64,
        count: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_mutations(
        ctx: *mut coevo_context,
        potts: *const coevo_potts,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_substitution_effects(
        ctx: *mut coevo_context,
        potts: *const coevo_potts,
        sequence: *const u8,
        length: i64,
        effects: *mut f64,
        interface_effects: *mut f64,
        count: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_sample(
        ctx: *mut coevo_context,
        potts: *const coevo_potts,
        count: i64,
        alignment: *mut *mut coevo_alignment,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_potts_free(potts: *mut coevo_potts);
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_scores {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_scores_compute(
        ctx: *mut coevo_context,
        alignment: *const coevo_alignment,
        scores: *mut *mut coevo_scores,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_scores_plan(
        ctx: *mut coevo_context,
        alignment: *const coevo_alignment,
        plan: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_scores_from_potts(
        ctx: *mut coevo_context,
        potts: *const coevo_potts,
        scores: *mut *mut coevo_scores,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_scores_column_count(scores: *const coevo_scores) -> i64;
}
extern "C" {
    pub fn coevo_scores_family_count(scores: *const coevo_scores) -> i64;
}
extern "C" {
    pub fn coevo_scores_family_first_column(scores: *const coevo_scores, family: i64) -> i64;
}
extern "C" {
    pub fn coevo_scores_matrix(
        ctx: *mut coevo_context,
        scores: *const coevo_scores,
        matrix: *mut f64,
        count: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_scores_norms(
        ctx: *mut coevo_context,
        scores: *const coevo_scores,
        matrix: *mut f64,
        count: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_scores_confidences(
        ctx: *mut coevo_context,
        scores: *const coevo_scores,
        matrix: *mut f64,
        count: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_scores_row_count(scores: *const coevo_scores) -> i64;
}
extern "C" {
    pub fn coevo_scores_row_weights(
        ctx: *mut coevo_context,
        scores: *const coevo_scores,
        weights: *mut f64,
        count: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_scores_effective_sequences(scores: *const coevo_scores) -> f64;
}
extern "C" {
    pub fn coevo_scores_theta(scores: *const coevo_scores) -> f64;
}
extern "C" {
    pub fn coevo_scores_converged(scores: *const coevo_scores) -> i32;
}
extern "C" {
    pub fn coevo_scores_interaction(
        ctx: *mut coevo_context,
        scores: *const coevo_scores,
        family_a: i64,
        family_b: i64,
        score: *mut f64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_scores_free(scores: *mut coevo_scores);
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_pair_list {
    _unused: [u8; 0],
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_ranking {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_pair_list_read(
        ctx: *mut coevo_context,
        path: *const ::std::os::raw::c_char,
        list: *mut *mut coevo_pair_list,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_pair_list_read_memory(
        ctx: *mut coevo_context,
        data: *const ::std::os::raw::c_void,
        size: i64,
        list: *mut *mut coevo_pair_list,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_pair_list_free(list: *mut coevo_pair_list);
}
extern "C" {
    pub fn coevo_ranking_compute(
        ctx: *mut coevo_context,
        families: *const *const coevo_alignment,
        count: i64,
        pairs: *const coevo_pair_list,
        folder: *const ::std::os::raw::c_char,
        ranking: *mut *mut coevo_ranking,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_ranking_plan(
        ctx: *mut coevo_context,
        families: *const *const coevo_alignment,
        count: i64,
        pairs: *const coevo_pair_list,
        folder: *const ::std::os::raw::c_char,
        plan: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_ranking_read(
        ctx: *mut coevo_context,
        folder: *const ::std::os::raw::c_char,
        ranking: *mut *mut coevo_ranking,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_ranking_read_partial(
        ctx: *mut coevo_context,
        folder: *const ::std::os::raw::c_char,
        ranking: *mut *mut coevo_ranking,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_ranking_read_memory(
        ctx: *mut coevo_context,
        data: *const ::std::os::raw::c_void,
        size: i64,
        ranking: *mut *mut coevo_ranking,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_ranking_merge(
        ctx: *mut coevo_context,
        shards: *const *const coevo_ranking,
        count: i64,
        folder: *const ::std::os::raw::c_char,
        ranking: *mut *mut coevo_ranking,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_ranking_pair_count(ranking: *const coevo_ranking) -> i64;
}
extern "C" {
    pub fn coevo_ranking_pending_count(ranking: *const coevo_ranking) -> i64;
}
extern "C" {
    pub fn coevo_ranking_table(
        ctx: *mut coevo_context,
        ranking: *const coevo_ranking,
        most: i64,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_ranking_contacts(
        ctx: *mut coevo_context,
        ranking: *const coevo_ranking,
        index: i64,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_ranking_write(
        ctx: *mut coevo_context,
        ranking: *const coevo_ranking,
        format: *const ::std::os::raw::c_char,
        output: *mut coevo_output,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_ranking_free(ranking: *mut coevo_ranking);
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_structure {
    _unused: [u8; 0],
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_truth {
    _unused: [u8; 0],
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_evaluation {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_structure_read(
        ctx: *mut coevo_context,
        path: *const ::std::os::raw::c_char,
        structure: *mut *mut coevo_structure,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_structure_read_memory(
        ctx: *mut coevo_context,
        data: *const ::std::os::raw::c_void,
        size: i64,
        structure: *mut *mut coevo_structure,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_structure_read_chains(
        ctx: *mut coevo_context,
        structure: *mut coevo_structure,
        path: *const ::std::os::raw::c_char,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_structure_read_chains_memory(
        ctx: *mut coevo_context,
        structure: *mut coevo_structure,
        data: *const ::std::os::raw::c_void,
        size: i64,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_structure_free(structure: *mut coevo_structure);
}
extern "C" {
    pub fn coevo_truth_from_ranking(
        ctx: *mut coevo_context,
        structure: *const coevo_structure,
        ranking: *const coevo_ranking,
        truth: *mut *mut coevo_truth,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_truth_from_alignments(
        ctx: *mut coevo_context,
        structure: *const coevo_structure,
        alignments: *const *const coevo_alignment,
        count: i64,
        truth: *mut *mut coevo_truth,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_truth_read(
        ctx: *mut coevo_context,
        interactions_path: *const ::std::os::raw::c_char,
        contacts_path: *const ::std::os::raw::c_char,
        truth: *mut *mut coevo_truth,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_truth_read_memory(
        ctx: *mut coevo_context,
        interactions: *const ::std::os::raw::c_void,
        interactions_size: i64,
        contacts: *const ::std::os::raw::c_void,
        contacts_size: i64,
        truth: *mut *mut coevo_truth,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_truth_interacts(
        truth: *const coevo_truth,
        family_a: *const ::std::os::raw::c_char,
        family_b: *const ::std::os::raw::c_char,
    ) -> i32;
}
extern "C" {
    pub fn coevo_truth_touches(
        truth: *const coevo_truth,
        family_a: *const ::std::os::raw::c_char,
        column_a: i64,
        family_b: *const ::std::os::raw::c_char,
        column_b: i64,
    ) -> i32;
}
extern "C" {
    pub fn coevo_truth_table(
        ctx: *mut coevo_context,
        truth: *const coevo_truth,
        name: *const ::std::os::raw::c_char,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_truth_free(truth: *mut coevo_truth);
}
extern "C" {
    pub fn coevo_evaluation_compute(
        ctx: *mut coevo_context,
        ranking: *const coevo_ranking,
        truth: *const coevo_truth,
        evaluation: *mut *mut coevo_evaluation,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_evaluation_compute_files(
        ctx: *mut coevo_context,
        pairs_path: *const ::std::os::raw::c_char,
        residue_pairs_path: *const ::std::os::raw::c_char,
        truth: *const coevo_truth,
        evaluation: *mut *mut coevo_evaluation,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_evaluation_compute_memory(
        ctx: *mut coevo_context,
        pairs: *const ::std::os::raw::c_void,
        pairs_size: i64,
        residue_pairs: *const ::std::os::raw::c_void,
        residue_pairs_size: i64,
        truth: *const coevo_truth,
        evaluation: *mut *mut coevo_evaluation,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_evaluation_metric(
        evaluation: *const coevo_evaluation,
        name: *const ::std::os::raw::c_char,
    ) -> f64;
}
extern "C" {
    pub fn coevo_evaluation_table(
        ctx: *mut coevo_context,
        evaluation: *const coevo_evaluation,
        name: *const ::std::os::raw::c_char,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_evaluation_free(evaluation: *mut coevo_evaluation);
}
extern "C" {
    pub fn coevo_scores_table(
        ctx: *mut coevo_context,
        scores: *const coevo_scores,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_scores_write(
        ctx: *mut coevo_context,
        scores: *const coevo_scores,
        format: *const ::std::os::raw::c_char,
        output: *mut coevo_output,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_folding_write(
        ctx: *mut coevo_context,
        matching: *const coevo_matching,
        format: *const ::std::os::raw::c_char,
        path: *const ::std::os::raw::c_char,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_folding_export(
        ctx: *mut coevo_context,
        ranking: *const coevo_ranking,
        families: *const *const coevo_alignment,
        count: i64,
        best: i64,
        format: *const ::std::os::raw::c_char,
        folder: *const ::std::os::raw::c_char,
        jobs: *mut *mut coevo_table,
    ) -> coevo_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_report {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_report_compute(
        ctx: *mut coevo_context,
        ranking: *const coevo_ranking,
        truth: *const coevo_truth,
        report: *mut *mut coevo_report,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_report_write(
        ctx: *mut coevo_context,
        report: *const coevo_report,
        format: *const ::std::os::raw::c_char,
        output: *mut coevo_output,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_report_figure_count(report: *const coevo_report) -> i64;
}
extern "C" {
    pub fn coevo_report_figure_name(
        report: *const coevo_report,
        index: i64,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_report_write_figure(
        ctx: *mut coevo_context,
        report: *const coevo_report,
        index: i64,
        format: *const ::std::os::raw::c_char,
        output: *mut coevo_output,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_report_write_folder(
        ctx: *mut coevo_context,
        report: *const coevo_report,
        folder: *const ::std::os::raw::c_char,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_report_free(report: *mut coevo_report);
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_sieve {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_sieve_new(
        ctx: *mut coevo_context,
        families: *const *const coevo_alignment,
        count: i64,
        folder: *const ::std::os::raw::c_char,
        sieve: *mut *mut coevo_sieve,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_sieve_open(
        ctx: *mut coevo_context,
        folder: *const ::std::os::raw::c_char,
        sieve: *mut *mut coevo_sieve,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_sieve_pairs(
        ctx: *mut coevo_context,
        sieve: *const coevo_sieve,
        pairs: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_sieve_plan(
        ctx: *mut coevo_context,
        families: *const *const coevo_alignment,
        count: i64,
        plan: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_sieve_free(sieve: *mut coevo_sieve);
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_simulation {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_simulation_compute(
        ctx: *mut coevo_context,
        simulation: *mut *mut coevo_simulation,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_simulation_compute_template(
        ctx: *mut coevo_context,
        alignment: *const coevo_alignment,
        structure: *const coevo_structure,
        simulation: *mut *mut coevo_simulation,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_simulation_family_count(simulation: *const coevo_simulation) -> i64;
}
extern "C" {
    pub fn coevo_simulation_family(
        ctx: *mut coevo_context,
        simulation: *const coevo_simulation,
        index: i64,
        alignment: *mut *mut coevo_alignment,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_simulation_truth(simulation: *const coevo_simulation) -> *const coevo_truth;
}
extern "C" {
    pub fn coevo_simulation_partners(
        ctx: *mut coevo_context,
        simulation: *const coevo_simulation,
        table: *mut *mut coevo_table,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_simulation_save(
        ctx: *mut coevo_context,
        simulation: *const coevo_simulation,
        folder: *const ::std::os::raw::c_char,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_simulation_check_folder(
        ctx: *mut coevo_context,
        folder: *const ::std::os::raw::c_char,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_simulation_free(simulation: *mut coevo_simulation);
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct coevo_verdict {
    _unused: [u8; 0],
}
extern "C" {
    pub fn coevo_verdict_compute(
        ctx: *mut coevo_context,
        scores: *const coevo_scores,
        family_a: i64,
        family_b: i64,
        verdict: *mut *mut coevo_verdict,
    ) -> coevo_status;
}
extern "C" {
    pub fn coevo_verdict_score(verdict: *const coevo_verdict) -> f64;
}
extern "C" {
    pub fn coevo_verdict_evidence(verdict: *const coevo_verdict) -> f64;
}
extern "C" {
    pub fn coevo_verdict_p_value(verdict: *const coevo_verdict) -> f64;
}
extern "C" {
    pub fn coevo_verdict_note(verdict: *const coevo_verdict) -> *const ::std::os::raw::c_char;
}
extern "C" {
    pub fn coevo_verdict_free(verdict: *mut coevo_verdict);
}
extern "C" {
    pub fn coevo_q_values(
        ctx: *mut coevo_context,
        p_values: *const f64,
        count: i64,
        total: i64,
        q_values: *mut f64,
    ) -> coevo_status;
}
