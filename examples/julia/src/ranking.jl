# Scores of residue pairs, and the screen of protein pairs.

"Fits a model and scores every pair of columns, without holding the whole model."
score_columns(alignment::Alignment; options...) = make(Scores; options...) do ctx, out
    @ccall libcoevo.coevo_scores_compute(ctx::Ctx, alignment::Raw, out::Ptr{Raw})::Status
end

function Base.Matrix(scores::Scores)
    columns = @ccall libcoevo.coevo_scores_column_count(scores::Raw)::Int64
    filled(columns, columns) do ctx, values, count
        @ccall libcoevo.coevo_scores_matrix(
            ctx::Ctx, scores::Raw, values::Ptr{Float64}, count::Int64)::Status
    end
end

"Residue pairs, best first: `family_a`, `column_a`, `family_b`, `column_b`, `score` and more."
table(scores::Scores; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_scores_table(ctx::Ctx, scores::Raw, out::Ptr{Raw})::Status
end

"The interaction score of two of the alignment's families, given by their indices."
function interaction(scores::Scores, a::Integer = 1, b::Integer = 2; options...)
    score = Ref(NaN)
    call(; options...) do ctx
        @ccall libcoevo.coevo_scores_interaction(
            ctx::Ctx, scores::Raw, (a - 1)::Int64, (b - 1)::Int64, score::Ptr{Float64})::Status
    end
    return score[]
end

"""
    screen(families; folder = nothing, options...)

Ranks all pairs of families. With a `folder`, results are stored there and a stopped screen resumes.
"""
function screen(families; folder::Union{AbstractString,Nothing} = nothing, options...)
    make_from_families(Ranking, families; options...) do ctx, array, count, out
        @ccall libcoevo.coevo_ranking_compute(
            ctx::Ctx, array::Ptr{Raw}, count::Int64, C_NULL::Raw,
            something(folder, C_NULL)::Cstring, out::Ptr{Raw})::Status
    end
end

"Opens the finished screen in a folder."
read_ranking(folder::AbstractString; options...) = make(Ranking; options...) do ctx, out
    @ccall libcoevo.coevo_ranking_read(ctx::Ctx, folder::Cstring, out::Ptr{Raw})::Status
end

"All pairs, best first: `family_a`, `family_b`, `score` and more."
table(ranking::Ranking) = make_table() do ctx, out
    count = @ccall libcoevo.coevo_ranking_pair_count(ranking::Raw)::Int64
    @ccall libcoevo.coevo_ranking_table(ctx::Ctx, ranking::Raw, count::Int64, out::Ptr{Raw})::Status
end

"The best residue pairs of the pair in row `index` of the ranking's table."
contacts(ranking::Ranking, index::Integer) = make_table() do ctx, out
    @ccall libcoevo.coevo_ranking_contacts(
        ctx::Ctx, ranking::Raw, (index - 1)::Int64, out::Ptr{Raw})::Status
end
