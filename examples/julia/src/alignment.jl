# Alignments and matchings.

"Reads a file in any of the library's formats."
read_alignment(path::AbstractString; options...) = make(Alignment; options...) do ctx, out
    @ccall libcoevo.coevo_alignment_read(ctx::Ctx, path::Cstring, out::Ptr{Raw})::Status
end

"Reads the text, or the bytes, that such a file would hold."
function parse_alignment(name::AbstractString, data::Union{String,Vector{UInt8}}; options...)
    make(Alignment; options...) do ctx, out
        @ccall libcoevo.coevo_alignment_read_memory(
            ctx::Ctx, name::Cstring, data::Ptr{UInt8}, sizeof(data)::Int64, out::Ptr{Raw})::Status
    end
end

"""
    Alignment(name, states; headers = ["1", "2", ...])

Makes a family from a rows × columns matrix of indices into `Coevo.ALPHABET`.
"""
function Alignment(name::AbstractString, states::AbstractMatrix{<:Integer};
                   headers = string.(1:size(states, 1)), options...)
    rows, columns = size(states)
    length(headers) == rows || throw(DimensionMismatch("give one header for each row"))
    all(in(1:STATES), states) || throw(ArgumentError("states must be from 1 to $STATES"))
    bytes, texts = Matrix{UInt8}(permutedims(states) .- 1), collect(String, headers)
    make(Alignment; options...) do ctx, out
        @ccall libcoevo.coevo_alignment_new(
            ctx::Ctx, name::Cstring, texts::Ptr{Cstring}, bytes::Ptr{UInt8}, rows::Int64,
            columns::Int64, out::Ptr{Raw})::Status
    end
end

"Reads files, and the alignments in folders, as a vector of families."
function read_families(paths::AbstractVector{<:AbstractString}; options...)
    texts = collect(String, paths)
    list = make(Families; options...) do ctx, out
        @ccall libcoevo.coevo_families_read(
            ctx::Ctx, texts::Ptr{Cstring}, length(texts)::Int64, out::Ptr{Raw})::Status
    end
    return members_of(list)
end
read_families(paths::AbstractString...; options...) = read_families(String[paths...]; options...)

"Reads each family in the text, or the bytes, that a file would hold."
function parse_families(name::AbstractString, data::Union{String,Vector{UInt8}}; options...)
    list = make(Families; options...) do ctx, out
        @ccall libcoevo.coevo_families_read_memory(
            ctx::Ctx, name::Cstring, data::Ptr{UInt8}, sizeof(data)::Int64, out::Ptr{Raw})::Status
    end
    return members_of(list)
end

function members_of(list::Families)
    members = @ccall libcoevo.coevo_families_alignments(list::Raw)::Ptr{Raw}
    count = @ccall libcoevo.coevo_families_count(list::Raw)::Int64
    return GC.@preserve list [Alignment(unsafe_load(members, index), list) for index in 1:count]
end

"The family's name, or the families' names with `+` between them."
name(alignment::Alignment) = GC.@preserve alignment unsafe_string(
    @ccall libcoevo.coevo_alignment_name(alignment::Raw)::Cstring)

Base.size(alignment::Alignment) = (
    @ccall(libcoevo.coevo_alignment_row_count(alignment::Raw)::Int64),
    @ccall(libcoevo.coevo_alignment_column_count(alignment::Raw)::Int64))
Base.size(alignment::Alignment, dimension::Integer) = size(alignment)[dimension]

function Base.show(io::IO, alignment::Alignment)
    print(io, "Coevo alignment")
    alignment.raw == C_NULL || print(io, " ", name(alignment), ", ", join(size(alignment), " × "))
end

"The rows × columns matrix of indices into `Coevo.ALPHABET`."
function states(alignment::Alignment)
    data = @ccall libcoevo.coevo_alignment_states(alignment::Raw)::Ptr{UInt8}
    GC.@preserve alignment permutedims(unsafe_wrap(Array, data, reverse(size(alignment)))) .+ 0x01
end

"Each row's `id`, `header` and `species`."
table(alignment::Alignment; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_alignment_rows(ctx::Ctx, alignment::Raw, out::Ptr{Raw})::Status
end

# Runs `c_call(ctx, array, count, out)` with a C array of the families.
function make_from_families(c_call, T, families; options...)
    held = collect(Alignment, families)
    array = Raw[Base.unsafe_convert(Raw, family) for family in held]
    with_array(ctx, out) = c_call(ctx, array, length(array), out)
    GC.@preserve held (T == Table ? make_table(with_array; options...) :
                       make(with_array, T; options...))
end

"Matches the rows of several families, by the keyword `match`."
function match_rows(families; options...)
    make_from_families(Matching, families; options...) do ctx, array, count, out
        @ccall libcoevo.coevo_matching_new(
            ctx::Ctx, array::Ptr{Raw}, count::Int64, out::Ptr{Raw})::Status
    end
end

"The rule that was applied."
rule(matching::Matching) = GC.@preserve matching unsafe_string(
    @ccall libcoevo.coevo_matching_rule(matching::Raw)::Cstring)

"Who went with whom: `id_a`, `id_b`, `species`, `rule` and more."
table(matching::Matching; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_matching_pairs(ctx::Ctx, matching::Raw, out::Ptr{Raw})::Status
end

"The matched rows, side by side."
joined(matching::Matching) = make(Alignment) do ctx, out
    @ccall libcoevo.coevo_matching_join(ctx::Ctx, matching::Raw, out::Ptr{Raw})::Status
end

"Writes the job that folds the complex: \"colabfold\", \"alphafold3\" or \"boltz\"."
function write_job(path::AbstractString, matching::Matching, format::AbstractString; options...)
    call(; options...) do ctx
        @ccall libcoevo.coevo_folding_write(
            ctx::Ctx, matching::Raw, format::Cstring, path::Cstring)::Status
    end
end
