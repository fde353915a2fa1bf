# Owning handles, and writing.

const Raw = Ptr{Cvoid}

"""
Owns a C handle until it is collected. The collector does not see how much memory that holds, so
in a loop over large ones call `finalize`.
"""
mutable struct Handle{Kind}
    raw::Raw
    owner::Union{Handle,Nothing} # what a borrowed handle belongs to
end

"Named rows of equal length, of one family or of several joined."
const Alignment = Handle{:alignment}
"Which rows of several families belong together."
const Matching = Handle{:matching}
"A score for every pair of columns. `Matrix(scores)` gives them all."
const Scores = Handle{:scores}
"Fields and couplings over the columns of an alignment."
const Potts = Handle{:potts}
"The result of a screen."
const Ranking = Handle{:ranking}
"The sketches of a set of families."
const Sieve = Handle{:sieve}
"The protein chains of a structure."
const Structure = Handle{:structure}
"Which families interact, and which of their columns touch."
const Truth = Handle{:truth}
"How well predictions agree with a truth."
const Evaluation = Handle{:evaluation}
"Sampled families and the truth about them."
const Simulation = Handle{:simulation}
"A screen drawn as a page, which is written as \"html\", and as figures."
const Report = Handle{:report}
"""
    Coevo.Context(; options...)

Options for many calls, which take it as the keyword `context`. `copy(context; options...)` gives
another, `context[:theta]` reads one, and `Coevo.reset!` puts them back to their defaults.
"""
const Context = Handle{:context}

const PairList = Handle{:pair_list}
const Verdict = Handle{:verdict}
const Families = Handle{:families}
const Output = Handle{:output}
const Table = Handle{:table}

is_live(handle::Handle) = something(handle.owner, handle).raw != C_NULL

function Base.unsafe_convert(::Type{Raw}, handle::Handle)
    is_live(handle) || throw(ArgumentError("the handle has been finalized"))
    return handle.raw
end

Base.show(io::IO, ::Handle{Kind}) where {Kind} = print(io, "Coevo ", Kind)

# A copy of the pointer would outlive what it points to.
Base.deepcopy_internal(::Handle, ::IdDict) = throw(ArgumentError("a handle cannot be copied"))

for kind in (:alignment, :context, :evaluation, :families, :matching, :output, :pair_list, :potts,
             :ranking, :report, :scores, :sieve, :simulation, :structure, :table, :truth, :verdict)
    c_free = QuoteNode(Symbol(:coevo_, kind, :_free))
    @eval function release(handle::Handle{$(QuoteNode(kind))})
        ccall(($c_free, libcoevo), Cvoid, (Raw,), handle.raw)
        handle.raw = C_NULL
    end
end

function make_context(shared, options)
    context = finalizer(release, Context(new_context(shared), nothing))
    GC.@preserve context check(context.raw, set_options(context.raw, options))
    return context
end

Context(; options...) = make_context(nothing, options)
Base.copy(context::Context; options...) = make_context(context, options)

function Base.getindex(context::Context, keyword::Symbol)
    text = @ccall libcoevo.coevo_context_get(context::Ctx, option_name(keyword)::Cstring)::Cstring
    return text == C_NULL ? throw(KeyError(keyword)) : GC.@preserve context unsafe_string(text)
end

"Puts one option of a context back to its default, or all of them."
function reset!(context::Context, keyword::Union{Symbol,Nothing} = nothing)
    name = keyword === nothing ? C_NULL : option_name(keyword)
    status = @ccall libcoevo.coevo_context_reset(context::Ctx, name::Cstring)::Status
    GC.@preserve context check(context.raw, status)
    return context
end

# Runs `c_call(ctx, out)`, which makes a handle of type `T`.
function make(c_call, ::Type{T}; options...) where {T<:Handle}
    handle = finalizer(release, T(C_NULL, nothing))
    call(; options...) do ctx
        out = Ref{Raw}(C_NULL)
        status = c_call(ctx, out)
        handle.raw = out[]
        status
    end
    return handle
end

# Runs `c_call(ctx, array, count, out)` with a C array of the handles, to make a `T`.
function make_from(c_call, T, held::Vector{<:Handle}; options...)
    array = Raw[Base.unsafe_convert(Raw, handle) for handle in held]
    with_array(ctx, out) = c_call(ctx, array, length(array), out)
    GC.@preserve held (T == Table ? make_table(with_array; options...) :
                       make(with_array, T; options...))
end

"The names of the families that lie side by side in an alignment or a model."
function family_names end

for kind in (:alignment, :potts)
    c_name = QuoteNode(Symbol(:coevo_, kind, :_family_name))
    @eval family_names(handle::Handle{$(QuoteNode(kind))}) = GC.@preserve handle [
        unsafe_string(ccall(($c_name, libcoevo), Cstring, (Raw, Int64), handle, index - 1))
        for index in eachindex(first_columns(handle))]
end

family_index(handle::Handle, name::Symbol, index::Integer) =
    from_zero(name, index, length(first_columns(handle)))

"Where each family of an alignment, a model or scores starts."
function first_columns end

for kind in (:alignment, :potts, :scores)
    c_count = QuoteNode(Symbol(:coevo_, kind, :_family_count))
    c_first = QuoteNode(Symbol(:coevo_, kind, :_family_first_column))
    @eval first_columns(handle::Handle{$(QuoteNode(kind))}) =
        [1 + ccall(($c_first, libcoevo), Int64, (Raw, Int64), handle, index - 1)
         for index in 1:ccall(($c_count, libcoevo), Int64, (Raw,), handle)]
end

for kind in (:alignment, :matching, :potts, :ranking, :report, :scores)
    c_write = QuoteNode(Symbol(:coevo_, kind, :_write))
    @eval put(ctx, handle::Handle{$(QuoteNode(kind))}, format, output) =
        ccall(($c_write, libcoevo), Status, (Ctx, Raw, Cstring, Raw), ctx, handle, format, output)
end

"""
    write(path, handle, format; options...)
    write(io, handle, format; options...)

Writes a file, whole or not at all, or to a stream, in a format that the handle's C `_write`
function takes.
"""
function Base.write(path::AbstractString, handle::Handle, format::AbstractString; options...)
    output = make(Output) do ctx, out
        @ccall libcoevo.coevo_output_open(ctx::Ctx, path::Cstring, out::Ptr{Raw})::Status
    end
    try
        call(ctx -> put(ctx, handle, format, output); options...)
        call(ctx -> @ccall libcoevo.coevo_output_finish(ctx::Ctx, output::Raw)::Status)
        return @ccall libcoevo.coevo_output_size(output::Raw)::Int64
    finally
        finalize(output)
    end
end

Base.write(io::IO, handle::Handle, format::AbstractString; options...) =
    write(io, collected((ctx, output) -> put(ctx, handle, format, output); options...))

# The bytes that `c_call(ctx, output)` writes.
function collected(c_call; options...)
    output = make(Output) do ctx, out
        @ccall libcoevo.coevo_output_open_memory(ctx::Ctx, out::Ptr{Raw})::Status
    end
    try
        call(ctx -> c_call(ctx, output); options...)
        data = @ccall libcoevo.coevo_output_data(output::Raw)::Ptr{UInt8}
        size = @ccall libcoevo.coevo_output_size(output::Raw)::Int64
        return copy(unsafe_wrap(Array, data, size))
    finally
        finalize(output)
    end
end
