"""
Which proteins bind each other, and at which residues, from alignments alone, through libcoevo.

    ranking = screen(read_families("families"); threads = 2)
    table(ranking).score

Keywords are the options of the command line, with `_` for `-`. Two more are functions:
`progress(stage, fraction)`, which may return `false` to cancel, and `log(level, message)`, where
`level` is `:note` or `:warning`. By default warnings go to `@warn` and notes to `@debug`. The
keyword `context` takes a [`Coevo.Context`](@ref) of options that many calls share.

Indices and states count from 1. A table is a named tuple of vectors; with `integers = true`, counts
and positions that are never missing come as `Int`. As input, a table may also be a data frame, a
file's path or its bytes. Failures throw
[`CoevoError`](@ref). If the system's loader does not find the library, set the environment variable
`COEVO_LIBRARY` to its path.
"""
module Coevo

import Libdl

export CoevoError, Alignment, Matching, Scores, Potts, Ranking
export read_alignment, parse_alignment, read_families, parse_families, name, states, table
export family_names, first_columns, query_columns, describe_families, extract_family, filter_family
export set_species!, set_known_pairs!
export match_rows, rule, row_indices, match_summary, joined, write_job
export score_columns, plan_scores, interaction, norms, confidences, row_weights, fit_summary
export verdict, q_values
export fit_potts, read_potts, parse_potts, fields, couplings, set_gauge!, energies, sample_rows
export mutations, substitution_effects
export screen, plan_screen, read_ranking, parse_ranking, merge_rankings
export contacts, pending_count, export_jobs
export prepare_sieve, open_sieve, plan_sieve
export read_structure, parse_structure, set_chains!, place_families, read_truth, interacts, touches
export evaluate_screen, evaluate_tables, metric
export simulate_complex, simulated_families, simulated_truth
export draw_report, figure_names, figure_svg, save_folder

const libcoevo = Sys.isapple() ? "libcoevo.0.dylib" : "libcoevo.so.0"

"The letter of each state, in order. The gap is last."
const ALPHABET = "ACDEFGHIKLMNPQRSTVWY-"
const STATES = length(ALPHABET)

function __init__()
    # Once it is loaded, from wherever, ccall finds it by the name above.
    Libdl.dlopen(get(ENV, "COEVO_LIBRARY", libcoevo))
end

"The version of the loaded library."
version() = VersionNumber(unsafe_string(@ccall libcoevo.coevo_version()::Cstring))

include("context.jl")
include("handles.jl")
include("tables.jl")
include("alignment.jl")
include("matching.jl")
include("potts.jl")
include("scores.jl")
include("ranking.jl")
include("sieve.jl")
include("evaluation.jl")
include("simulation.jl")
include("report.jl")

end
