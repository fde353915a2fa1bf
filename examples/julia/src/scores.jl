# Scores of residue pairs, and the verdict that they give on a pair of families.

"Fits a model and scores every pair of columns, without holding the whole model."
score_columns(alignment::Alignment; options...) = make(Scores; options...) do ctx, out
    @ccall libcoevo.coevo_scores_compute(ctx::Ctx, alignment::Raw, out::Ptr{Raw})::Status
end

"What `score_columns` would take, as one row of sizes, memory and time."
plan_scores(alignment::Alignment; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_scores_plan(ctx::Ctx, alignment::Raw, out::Ptr{Raw})::Status
end

"The scores of a model's residue pairs, without another fit."
score_columns(potts::Potts; options...) = make(Scores; options...) do ctx, out
    @ccall libcoevo.coevo_scores_from_potts(ctx::Ctx, potts::Raw, out::Ptr{Raw})::Status
end

function square(c_call, scores::Scores)
    columns = @ccall libcoevo.coevo_scores_column_count(scores::Raw)::Int64
    return filled(c_call, columns, columns)
end

Base.Matrix(scores::Scores) = square(scores) do ctx, values, count
    @ccall libcoevo.coevo_scores_matrix(
        ctx::Ctx, scores::Raw, values::Ptr{Float64}, count::Int64)::Status
end

"The L × L norms of the couplings, before any correction."
norms(scores::Scores) = square(scores) do ctx, values, count
    @ccall libcoevo.coevo_scores_norms(
        ctx::Ctx, scores::Raw, values::Ptr{Float64}, count::Int64)::Status
end

"The L × L chances of a contact; NaN where none can be given."
confidences(scores::Scores) = square(scores) do ctx, values, count
    @ccall libcoevo.coevo_scores_confidences(
        ctx::Ctx, scores::Raw, values::Ptr{Float64}, count::Int64)::Status
end

"The weight of each row of the alignment; 0 for one that the fit left out."
function row_weights(scores::Scores)
    filled(@ccall libcoevo.coevo_scores_row_count(scores::Raw)::Int64) do ctx, values, count
        @ccall libcoevo.coevo_scores_row_weights(
            ctx::Ctx, scores::Raw, values::Ptr{Float64}, count::Int64)::Status
    end
end

"The fit's `effective_sequences` and `theta`, and whether it `converged`."
fit_summary(scores::Scores) = (
    effective_sequences = @ccall(libcoevo.coevo_scores_effective_sequences(scores::Raw)::Float64),
    theta = @ccall(libcoevo.coevo_scores_theta(scores::Raw)::Float64),
    converged = @ccall(libcoevo.coevo_scores_converged(scores::Raw)::Int32) == 1)

"Residue pairs, best first: `family_a`, `column_a`, `family_b`, `column_b`, `score` and more."
table(scores::Scores; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_scores_table(ctx::Ctx, scores::Raw, out::Ptr{Raw})::Status
end

"The interaction score of two of the alignment's families, given by their indices."
function interaction(scores::Scores, family_a::Integer = 1, family_b::Integer = 2; options...)
    a, b = family_index(scores, :family_a, family_a), family_index(scores, :family_b, family_b)
    score = Ref(NaN)
    call(; options...) do ctx
        @ccall libcoevo.coevo_scores_interaction(
            ctx::Ctx, scores::Raw, a::Int64, b::Int64, score::Ptr{Float64})::Status
    end
    return score[]
end

"Whether two families interact, without a screen: `score`, `evidence`, `p_value` and `note`."
function verdict(scores::Scores, family_a::Integer = 1, family_b::Integer = 2; options...)
    a, b = family_index(scores, :family_a, family_a), family_index(scores, :family_b, family_b)
    made = make(Verdict; options...) do ctx, out
        @ccall libcoevo.coevo_verdict_compute(
            ctx::Ctx, scores::Raw, a::Int64, b::Int64, out::Ptr{Raw})::Status
    end
    return GC.@preserve made (
        score = @ccall(libcoevo.coevo_verdict_score(made::Raw)::Float64),
        evidence = @ccall(libcoevo.coevo_verdict_evidence(made::Raw)::Float64),
        p_value = @ccall(libcoevo.coevo_verdict_p_value(made::Raw)::Float64),
        note = unsafe_string(@ccall libcoevo.coevo_verdict_note(made::Raw)::Cstring))
end

"The q-values of p-values that were chosen from `total` tests; by default these are all."
function q_values(p_values::AbstractVector{<:Real}, total::Integer = 0)
    given = Vector{Float64}(p_values)
    filled(length(given)) do ctx, values, count
        @ccall libcoevo.coevo_q_values(
            ctx::Ctx, given::Ptr{Float64}, count::Int64, total::Int64, values::Ptr{Float64})::Status
    end
end
