# Alignments, and lists of them.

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
    is_live(alignment) && print(io, " ", name(alignment), ", ", join(size(alignment), " × "))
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

"Each column's `family` and `column`, and the query's `residue` and `letter` there."
query_columns(alignment::Alignment; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_alignment_columns(ctx::Ctx, alignment::Raw, out::Ptr{Raw})::Status
end

"Describes an alignment, or files and the alignments in folders, as `coevo info` does."
describe_families(alignment::Alignment; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_alignment_describe(ctx::Ctx, alignment::Raw, out::Ptr{Raw})::Status
end

function describe_families(paths::AbstractVector{<:AbstractString}; options...)
    texts = collect(String, paths)
    make_table(; options...) do ctx, out
        @ccall libcoevo.coevo_alignment_describe_files(
            ctx::Ctx, texts::Ptr{Cstring}, length(texts)::Int64, out::Ptr{Raw})::Status
    end
end
describe_families(path::AbstractString; options...) = describe_families([path]; options...)

"A copy of one of the families that lie side by side."
extract_family(alignment::Alignment, index::Integer) = make(Alignment) do ctx, out
    family = family_index(alignment, :index, index)
    @ccall libcoevo.coevo_alignment_extract(
        ctx::Ctx, alignment::Raw, family::Int64, out::Ptr{Raw})::Status
end

"A copy without what the keywords `max_column_gaps`, `min_coverage` and `max_identity` drop."
filter_family(alignment::Alignment; options...) = make(Alignment; options...) do ctx, out
    @ccall libcoevo.coevo_alignment_filter(ctx::Ctx, alignment::Raw, out::Ptr{Raw})::Status
end

"Names the rows' organisms, by a table of `id` and `species`, and perhaps `contig` and `position`."
function set_species!(alignment::Alignment, table)
    data, size = sized(table)
    call() do ctx
        @ccall libcoevo.coevo_alignment_set_species(
            ctx::Ctx, alignment::Raw, data::Ptr{UInt8}, size::Int64)::Status
    end
    return alignment
end

"Names rows that are known to be partners, by a table of `id_a` and `id_b`."
function set_known_pairs!(alignment::Alignment, table)
    data, size = sized(table)
    call() do ctx
        @ccall libcoevo.coevo_alignment_set_known_pairs(
            ctx::Ctx, alignment::Raw, data::Ptr{UInt8}, size::Int64)::Status
    end
    return alignment
end

make_from_families(c_call, T, families; options...) =
    make_from(c_call, T, collect(Alignment, families); options...)
