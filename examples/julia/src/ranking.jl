# The screen of protein pairs.

# From a table with `family_a` and `family_b`, and perhaps a sieve's `chosen_from`.
function pair_list(pairs)
    names = filter(name -> hasproperty(pairs, name), [:family_a, :family_b, :chosen_from])
    cell(value::Real) = string(Int(value))
    cell(value) = string('"', replace(string(value), '"' => "\"\""), '"')
    rows = [join(map(cell, row), '\t') for row in zip(getproperty.(Ref(pairs), names)...)]
    text = join([join(names, '\t'); rows], '\n')
    make(PairList) do ctx, out
        @ccall libcoevo.coevo_pair_list_read_memory(
            ctx::Ctx, text::Ptr{UInt8}, sizeof(text)::Int64, out::Ptr{Raw})::Status
    end
end

"""
    screen(families; folder = nothing, pairs = nothing, options...)

Ranks all pairs of families, or those in a table of `pairs` such as a sieve's. With a `folder`,
results are stored there and a stopped screen resumes.
"""
function screen(families; folder::Union{AbstractString,Nothing} = nothing, pairs = nothing,
                options...)
    list = pairs === nothing ? C_NULL : pair_list(pairs)
    make_from_families(Ranking, families; options...) do ctx, array, count, out
        @ccall libcoevo.coevo_ranking_compute(
            ctx::Ctx, array::Ptr{Raw}, count::Int64, list::Raw,
            something(folder, C_NULL)::Cstring, out::Ptr{Raw})::Status
    end
end

"Opens the screen in a folder. With `partial = true`, it may be unfinished or still running."
function read_ranking(folder::AbstractString; partial = false, options...)
    make(Ranking; options...) do ctx, out
        partial || return @ccall libcoevo.coevo_ranking_read(
            ctx::Ctx, folder::Cstring, out::Ptr{Raw})::Status
        @ccall libcoevo.coevo_ranking_read_partial(ctx::Ctx, folder::Cstring, out::Ptr{Raw})::Status
    end
end

"How many pairs of an unfinished screen are still to do."
pending_count(ranking::Ranking) = @ccall libcoevo.coevo_ranking_pending_count(ranking::Raw)::Int64

"All pairs, best first: `family_a`, `family_b`, `score` and more."
table(ranking::Ranking; options...) = make_table(; options...) do ctx, out
    count = @ccall libcoevo.coevo_ranking_pair_count(ranking::Raw)::Int64
    @ccall libcoevo.coevo_ranking_table(ctx::Ctx, ranking::Raw, count::Int64, out::Ptr{Raw})::Status
end

"The best residue pairs of the pair in row `index` of the ranking's table."
contacts(ranking::Ranking, index::Integer; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_ranking_contacts(
        ctx::Ctx, ranking::Raw, (index - 1)::Int64, out::Ptr{Raw})::Status
end

"""
    export_jobs(folder, ranking, format; best, families = [], options...)

Writes a "colabfold", "alphafold3" or "boltz" job for each of the `best` pairs, and lists them.
With no `families`, they are read again from the screen's files.
"""
function export_jobs(folder::AbstractString, ranking::Ranking, format::AbstractString;
                     best::Integer, families = [], options...)
    make_from_families(Table, families; options...) do ctx, array, count, out
        @ccall libcoevo.coevo_folding_export(
            ctx::Ctx, ranking::Raw, (count > 0 ? array : C_NULL)::Ptr{Raw}, count::Int64,
            best::Int64, format::Cstring, folder::Cstring, out::Ptr{Raw})::Status
    end
end
