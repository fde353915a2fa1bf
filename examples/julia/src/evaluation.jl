# Comparing predictions with a structure, or with known interactions.

"Reads the protein chains of a PDB or mmCIF file."
read_structure(path::AbstractString; options...) = make(Structure; options...) do ctx, out
    @ccall libcoevo.coevo_structure_read(ctx::Ctx, path::Cstring, out::Ptr{Raw})::Status
end

"Reads the text, or the bytes, that such a file would hold."
function parse_structure(data::Union{String,Vector{UInt8}}; options...)
    make(Structure; options...) do ctx, out
        @ccall libcoevo.coevo_structure_read_memory(
            ctx::Ctx, data::Ptr{UInt8}, sizeof(data)::Int64, out::Ptr{Raw})::Status
    end
end

"Places families on chains by a table of `family` and `chain`, not by their sequences."
function set_chains!(structure::Structure, table)
    data, size = sized(table)
    call() do ctx
        @ccall libcoevo.coevo_structure_read_chains_memory(
            ctx::Ctx, structure::Raw, data::Ptr{UInt8}, size::Int64)::Status
    end
    return structure
end

function set_chains!(structure::Structure, path::AbstractString)
    call() do ctx
        @ccall libcoevo.coevo_structure_read_chains(ctx::Ctx, structure::Raw, path::Cstring)::Status
    end
    return structure
end

"""
    place_families(structure, ranking; options...)
    place_families(structure, families = []; options...)

The truth about a screen's families, or about alignments, from where they fit the chains. With
none, the families are those of the structure's chain table.
"""
function place_families(structure::Structure, ranking::Ranking; options...)
    make(Truth; options...) do ctx, out
        @ccall libcoevo.coevo_truth_from_ranking(
            ctx::Ctx, structure::Raw, ranking::Raw, out::Ptr{Raw})::Status
    end
end

function place_families(structure::Structure, families = []; options...)
    make_from_families(Truth, families; options...) do ctx, array, count, out
        @ccall libcoevo.coevo_truth_from_alignments(
            ctx::Ctx, structure::Raw, array::Ptr{Raw}, count::Int64, out::Ptr{Raw})::Status
    end
end

"The truth from a table of `family_a family_b`, one of `family_a column_a family_b column_b`, or both."
function read_truth(interactions, contacts = nothing; options...)
    (a, a_size), (b, b_size) = sized(interactions), sized(contacts)
    make(Truth; options...) do ctx, out
        @ccall libcoevo.coevo_truth_read_memory(
            ctx::Ctx, a::Ptr{UInt8}, a_size::Int64, b::Ptr{UInt8}, b_size::Int64,
            out::Ptr{Raw})::Status
    end
end

function read_truth(interactions::MaybePath, contacts::MaybePath = nothing; options...)
    make(Truth; options...) do ctx, out
        @ccall libcoevo.coevo_truth_read(
            ctx::Ctx, something(interactions, C_NULL)::Cstring,
            something(contacts, C_NULL)::Cstring, out::Ptr{Raw})::Status
    end
end

answer(found::Int32) = found < 0 ? missing : found == 1

"Whether two families interact; `missing` if one was left out."
interacts(truth::Truth, family_a::AbstractString, family_b::AbstractString) = answer(
    @ccall libcoevo.coevo_truth_interacts(truth::Raw, family_a::Cstring, family_b::Cstring)::Int32)

"Whether two columns, each counted in its family, touch; `missing` if it is not known."
touches(truth::Truth, family_a::AbstractString, column_a::Integer, family_b::AbstractString,
        column_b::Integer) = answer(@ccall libcoevo.coevo_truth_touches(
    truth::Raw, family_a::Cstring, (column_a - 1)::Int64, family_b::Cstring,
    (column_b - 1)::Int64)::Int32)

"The table \"interactions\", \"contacts\", \"chains\" or \"columns\"."
function table(truth::Truth, name::AbstractString = "interactions"; options...)
    make_table(; options...) do ctx, out
        @ccall libcoevo.coevo_truth_table(ctx::Ctx, truth::Raw, name::Cstring, out::Ptr{Raw})::Status
    end
end

"Compares a screen's protein pairs and residue pairs with a truth."
evaluate_screen(ranking::Ranking, truth::Truth; options...) = make(Evaluation; options...) do ctx, out
    @ccall libcoevo.coevo_evaluation_compute(
        ctx::Ctx, ranking::Raw, truth::Raw, out::Ptr{Raw})::Status
end

"The same for any program's tables of protein pairs or residue pairs; one may be `nothing`."
function evaluate_tables(pairs, residue_pairs, truth::Truth; options...)
    (a, a_size), (b, b_size) = sized(pairs), sized(residue_pairs)
    make(Evaluation; options...) do ctx, out
        @ccall libcoevo.coevo_evaluation_compute_memory(
            ctx::Ctx, a::Ptr{UInt8}, a_size::Int64, b::Ptr{UInt8}, b_size::Int64, truth::Raw,
            out::Ptr{Raw})::Status
    end
end

function evaluate_tables(pairs::MaybePath, residue_pairs::MaybePath, truth::Truth; options...)
    make(Evaluation; options...) do ctx, out
        @ccall libcoevo.coevo_evaluation_compute_files(
            ctx::Ctx, something(pairs, C_NULL)::Cstring, something(residue_pairs, C_NULL)::Cstring,
            truth::Raw, out::Ptr{Raw})::Status
    end
end

"One of the metrics, such as \"auc\"; NaN if these inputs do not define it."
metric(evaluation::Evaluation, name::AbstractString) =
    @ccall libcoevo.coevo_evaluation_metric(evaluation::Raw, name::Cstring)::Float64

"The table \"metrics\", \"pairs\", \"roc\", \"histogram\", \"between\", \"within\" or another."
function table(evaluation::Evaluation, name::AbstractString = "metrics"; options...)
    make_table(; options...) do ctx, out
        @ccall libcoevo.coevo_evaluation_table(
            ctx::Ctx, evaluation::Raw, name::Cstring, out::Ptr{Raw})::Status
    end
end
