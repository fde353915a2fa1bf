# Potts models, with fields h[a, i] and couplings J[a, b, i, j].

"Fits a model, and gives it in the zero-sum gauge."
fit_potts(alignment::Alignment; options...) = make(Potts; options...) do ctx, out
    @ccall libcoevo.coevo_potts_fit(ctx::Ctx, alignment::Raw, out::Ptr{Raw})::Status
end

"The same, with couplings only where the symmetric L × L matrix `allowed` is true."
function fit_potts(alignment::Alignment, allowed::AbstractMatrix{Bool}; options...)
    columns, mask = size(alignment, 2), Matrix{UInt8}(allowed)
    size(mask) == (columns, columns) || throw(DimensionMismatch("allowed must be L × L"))
    make(Potts; options...) do ctx, out
        @ccall libcoevo.coevo_potts_fit_masked(
            ctx::Ctx, alignment::Raw, mask::Ptr{UInt8}, length(mask)::Int64, out::Ptr{Raw})::Status
    end
end

"Reads a model that was written as \"coevo\"."
read_potts(path::AbstractString; options...) = make(Potts; options...) do ctx, out
    @ccall libcoevo.coevo_potts_read(ctx::Ctx, path::Cstring, out::Ptr{Raw})::Status
end

"Reads the bytes that such a file would hold."
parse_potts(data::Vector{UInt8}; options...) = make(Potts; options...) do ctx, out
    @ccall libcoevo.coevo_potts_read_memory(
        ctx::Ctx, data::Ptr{UInt8}, length(data)::Int64, out::Ptr{Raw})::Status
end

column_count(potts::Potts) = @ccall libcoevo.coevo_potts_column_count(potts::Raw)::Int64

# In the order of the library's blocks.
column_pairs(columns) = [(i, j) for i in 1:columns for j in i+1:columns]

"""
    Potts(h, J; lengths = [L])

Makes a model from a 21 × L matrix and a 21 × 21 × L × L array, of which the blocks with i < j
are read. `lengths` gives each family's number of columns.
"""
function Potts(h::AbstractMatrix{<:Real}, J::AbstractArray{<:Real,4}; lengths = [size(h, 2)])
    columns = size(h, 2)
    size(h, 1) == STATES && size(J) == (STATES, STATES, columns, columns) ||
        throw(DimensionMismatch("h must be $STATES × L, and J $STATES × $STATES × L × L"))
    blocks = Float64[J[a, b, i, j] for b in 1:STATES, a in 1:STATES, (i, j) in column_pairs(columns)]
    values, widths = Matrix{Float64}(h), collect(Int64, lengths)
    make(Potts) do ctx, out
        @ccall libcoevo.coevo_potts_new(
            ctx::Ctx, widths::Ptr{Int64}, length(widths)::Int64, values::Ptr{Float64},
            length(values)::Int64, blocks::Ptr{Float64}, length(blocks)::Int64,
            out::Ptr{Raw})::Status
    end
end

"The 21 × L matrix `h[a, i]`."
fields(potts::Potts) = filled(STATES, column_count(potts)) do ctx, values, count
    @ccall libcoevo.coevo_potts_fields(
        ctx::Ctx, potts::Raw, values::Ptr{Float64}, count::Int64)::Status
end

"The 21 × 21 × L × L array `J[a, b, i, j]`, which equals `J[b, a, j, i]` and is zero for i = j."
function couplings(potts::Potts)
    columns = column_count(potts)
    order = column_pairs(columns)
    blocks = filled(STATES, STATES, length(order)) do ctx, values, count
        @ccall libcoevo.coevo_potts_couplings(
            ctx::Ctx, potts::Raw, values::Ptr{Float64}, count::Int64)::Status
    end
    J = zeros(STATES, STATES, columns, columns)
    for (block, (i, j)) in enumerate(order), a in 1:STATES, b in 1:STATES
        J[a, b, i, j] = J[b, a, j, i] = blocks[b, a, block]
    end
    return J
end

"The 21 × 21 block `J[:, :, i, j]` alone."
function couplings(potts::Potts, i::Integer, j::Integer)
    a, b = from_zero(:i, i, column_count(potts)), from_zero(:j, j, column_count(potts))
    a == b && return zeros(STATES, STATES)
    filled(STATES, STATES) do ctx, values, count # C's rows are Julia's columns
        @ccall libcoevo.coevo_potts_pair_couplings(
            ctx::Ctx, potts::Raw, b::Int64, a::Int64, values::Ptr{Float64}, count::Int64)::Status
    end
end

"Changes the gauge to \"zero-sum\", \"lattice-gas\" or \"query\"."
function set_gauge!(potts::Potts, gauge::AbstractString)
    call(ctx -> @ccall libcoevo.coevo_potts_set_gauge(ctx::Ctx, potts::Raw, gauge::Cstring)::Status)
    return potts
end

"The energy of each row; lower is more probable."
function energies(potts::Potts, rows::Alignment; options...)
    filled(size(rows, 1); options...) do ctx, values, count
        @ccall libcoevo.coevo_potts_energies(
            ctx::Ctx, potts::Raw, rows::Raw, values::Ptr{Float64}, count::Int64)::Status
    end
end

"The part of each row's energy from couplings between two families. It depends on the gauge."
function energies(potts::Potts, rows::Alignment, family_a::Integer, family_b::Integer; options...)
    a, b = family_index(potts, :family_a, family_a), family_index(potts, :family_b, family_b)
    filled(size(rows, 1); options...) do ctx, values, count
        @ccall libcoevo.coevo_potts_energies_between(
            ctx::Ctx, potts::Raw, rows::Raw, a::Int64, b::Int64, values::Ptr{Float64},
            count::Int64)::Status
    end
end

"The `effect` and `interface_effect` of every substitution in the query."
mutations(potts::Potts; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_potts_mutations(ctx::Ctx, potts::Raw, out::Ptr{Raw})::Status
end

"The effects of `mutations` in any vector of states, as 21 × L matrices `whole` and `interface`."
function substitution_effects(potts::Potts, sequence::AbstractVector{<:Integer}; options...)
    all(in(1:STATES), sequence) || throw(ArgumentError("states must be from 1 to $STATES"))
    bytes, interface = Vector{UInt8}(sequence .- 1), zeros(STATES, length(sequence))
    whole = filled(size(interface)...; options...) do ctx, values, count
        @ccall libcoevo.coevo_potts_substitution_effects(
            ctx::Ctx, potts::Raw, bytes::Ptr{UInt8}, length(bytes)::Int64, values::Ptr{Float64},
            interface::Ptr{Float64}, count::Int64)::Status
    end
    return (; whole, interface)
end

"Draws an alignment of `count` rows, by the keywords `seed` and `sweeps`."
sample_rows(potts::Potts, count::Integer; options...) = make(Alignment; options...) do ctx, out
    @ccall libcoevo.coevo_potts_sample(ctx::Ctx, potts::Raw, count::Int64, out::Ptr{Raw})::Status
end
