# The screen of protein pairs.

pair_list(::Nothing) = C_NULL

pair_list(path::AbstractString) = make(PairList) do ctx, out
    @ccall libcoevo.coevo_pair_list_read(ctx::Ctx, path::Cstring, out::Ptr{Raw})::Status
end

function pair_list(table)
    data, size = sized(table)
    make(PairList) do ctx, out
        @ccall libcoevo.coevo_pair_list_read_memory(
            ctx::Ctx, data::Ptr{UInt8}, size::Int64, out::Ptr{Raw})::Status
    end
end

"""
    screen(families; folder = nothing, pairs = nothing, options...)

Ranks all pairs of families, or those in a table of `pairs` such as a sieve's. With a `folder`,
results are stored there and a stopped screen resumes.
"""
function screen(families; folder::MaybePath = nothing, pairs = nothing, options...)
    list = pair_list(pairs)
    make_from_families(Ranking, families; options...) do ctx, array, count, out
        @ccall libcoevo.coevo_ranking_compute(
            ctx::Ctx, array::Ptr{Raw}, count::Int64, list::Raw,
            something(folder, C_NULL)::Cstring, out::Ptr{Raw})::Status
    end
end

"What `screen` would do: each pair's rows, memory and time."
function plan_screen(families; folder::MaybePath = nothing, pairs = nothing, options...)
    list = pair_list(pairs)
    make_from_families(Table, families; options...) do ctx, array, count, out
        @ccall libcoevo.coevo_ranking_plan(
            ctx::Ctx, array::Ptr{Raw}, count::Int64, list::Raw,
            something(folder, C_NULL)::Cstring, out::Ptr{Raw})::Status
    end
end

"Joins the shards of one screen into the result of a single run."
function merge_rankings(shards; folder::MaybePath = nothing, options...)
    make_from(Ranking, collect(Ranking, shards); options...) do ctx, array, count, out
        @ccall libcoevo.coevo_ranking_merge(
            ctx::Ctx, array::Ptr{Raw}, count::Int64, something(folder, C_NULL)::Cstring,
            out::Ptr{Raw})::Status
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

"Reads the bytes of a ranking that was written as \"store\"."
parse_ranking(data::Vector{UInt8}; options...) = make(Ranking; options...) do ctx, out
    @ccall libcoevo.coevo_ranking_read_memory(
        ctx::Ctx, data::Ptr{UInt8}, length(data)::Int64, out::Ptr{Raw})::Status
end

pair_count(ranking::Ranking) = @ccall libcoevo.coevo_ranking_pair_count(ranking::Raw)::Int64

"How many pairs of an unfinished screen are still to do."
pending_count(ranking::Ranking) = @ccall libcoevo.coevo_ranking_pending_count(ranking::Raw)::Int64

"All pairs, or the first `most`, best first: `family_a`, `family_b`, `score` and more."
function table(ranking::Ranking, most::Integer = pair_count(ranking); options...)
    make_table(; options...) do ctx, out
        @ccall libcoevo.coevo_ranking_table(
            ctx::Ctx, ranking::Raw, most::Int64, out::Ptr{Raw})::Status
    end
end

"The best residue pairs of the pair in row `index` of the ranking's table."
contacts(ranking::Ranking, index::Integer; options...) = make_table(; options...) do ctx, out
    row = from_zero(:index, index, pair_count(ranking))
    @ccall libcoevo.coevo_ranking_contacts(ctx::Ctx, ranking::Raw, row::Int64, out::Ptr{Raw})::Status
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
