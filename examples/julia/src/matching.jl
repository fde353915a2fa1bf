# Which rows of several families belong together.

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

"How many of each family's rows were matched, and why the others were not."
match_summary(matching::Matching; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_matching_summary(ctx::Ctx, matching::Raw, out::Ptr{Raw})::Status
end

"Joined rows × families: the row taken from each family, or 0 where gaps stand in for one."
function row_indices(matching::Matching)
    rows = @ccall libcoevo.coevo_matching_row_count(matching::Raw)::Int64
    families = @ccall libcoevo.coevo_matching_family_count(matching::Raw)::Int64
    data = @ccall libcoevo.coevo_matching_row_indices(matching::Raw)::Ptr{Int64}
    GC.@preserve matching permutedims(unsafe_wrap(Array, data, (families, rows))) .+ 1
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
