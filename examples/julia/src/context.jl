# Each call gets a C context of its own, so that tasks and threads share none.

const ERROR_KINDS = [:argument, :memory, :io, :format, :data, :limit, :cancelled]
const LOG_WARNING = 1

"""
A failed call, with the library's `message`. Its `kind` is `:argument`, `:memory`, `:io`,
`:format`, `:data`, `:limit`, `:cancelled`, or `:other` for a status from a later release.
"""
struct CoevoError <: Exception
    kind::Symbol
    message::String
end

Base.showerror(io::IO, error::CoevoError) = print(io, "CoevoError: ", error.message)

const Ctx = Ptr{Cvoid}
const Status = Int32

mutable struct Callbacks
    log::Any
    progress::Any
    thrown::Any
end

default_log(level, message) = level == :warning ? @warn(message) : @debug(message)

# No exception may unwind through the library, so it is kept until the call has returned. Ctrl-C
# is let in only here, where it cancels like any other exception.
function guarded(action, user::Ptr{Cvoid})
    callbacks = unsafe_pointer_to_objref(user)::Callbacks
    callbacks.thrown === nothing || return false
    try
        return reenable_sigint(() -> action(callbacks))
    catch exception
        callbacks.thrown = exception
        return false
    end
end

function relay_log(user::Ptr{Cvoid}, level::Int32, message::Cstring)::Cvoid
    name = level == LOG_WARNING ? :warning : :note
    guarded(callbacks -> callbacks.log(name, in_julia_words(message)), user)
    return nothing
end

function relay_progress(user::Ptr{Cvoid}, stage::Cstring, fraction::Float64)::Int32
    return guarded(callbacks -> callbacks.progress(unsafe_string(stage), fraction), user) === false
end

option_name(keyword) = replace(string(keyword), '_' => '-')

option_text(value) = string(value)
option_text(value::Bool) = value ? "yes" : "no"
option_text(values::Union{Tuple,AbstractVector}) = join(values, ',')

set_option(ctx::Ctx, name::String, value) = @ccall libcoevo.coevo_context_set(
    ctx::Ctx, name::Cstring, option_text(value)::Cstring)::Status
set_option(ctx::Ctx, name::String, value::Float64) = @ccall libcoevo.coevo_context_set_number(
    ctx::Ctx, name::Cstring, value::Float64)::Status

"Each option's keyword, with a line on what it does and takes."
function options()
    found = Dict{Symbol,String}()
    while (name = @ccall libcoevo.coevo_option_name(length(found)::Int64)::Cstring) != C_NULL
        help = in_julia_words(@ccall libcoevo.coevo_option_help(name::Cstring)::Cstring)
        found[Symbol(replace(unsafe_string(name), '-' => '_'))] = help
    end
    return found
end

function set_options(ctx::Ctx, options)
    for (keyword, value) in options
        if C_NULL == @ccall libcoevo.coevo_option_help(option_name(keyword)::Cstring)::Cstring
            throw(CoevoError(:argument, "there is no option $keyword; Coevo.options() lists them"))
        end
        status = set_option(ctx, option_name(keyword), value)
        status == 0 || return status
    end
    return Status(0)
end

function configure(ctx::Ctx, user::Ptr{Cvoid}, options)
    log = @cfunction(relay_log, Cvoid, (Ptr{Cvoid}, Int32, Cstring))
    progress = @cfunction(relay_progress, Int32, (Ptr{Cvoid}, Cstring, Float64))
    @ccall libcoevo.coevo_context_set_log(ctx::Ctx, log::Ptr{Cvoid}, user::Ptr{Cvoid})::Status
    @ccall libcoevo.coevo_context_set_progress(
        ctx::Ctx, progress::Ptr{Cvoid}, user::Ptr{Cvoid})::Status
    return set_options(ctx, options)
end

# The library's `max-memory` is the keyword `max_memory`.
function in_julia_words(message::Cstring)
    function as_keyword(quoted)
        help = @ccall libcoevo.coevo_option_help(String(quoted[2:end-1])::Cstring)::Cstring
        return help == C_NULL ? quoted : replace(quoted, '-' => '_')
    end
    text = replace(unsafe_string(message), r"^coevo_\w+: (?=the argument )" => "")
    return replace(text, r"`[a-z0-9-]+`" => as_keyword)
end

# The library counts from 0, so its message for a bad index would mislead.
function from_zero(name::Symbol, index::Integer, count::Integer)
    1 <= index <= count && return Int64(index - 1)
    throw(CoevoError(:argument, "the argument $name cannot be $index; give 1 to $count"))
end

function check(ctx::Ctx, status)
    status == 0 && return nothing
    message = in_julia_words(@ccall libcoevo.coevo_context_error(ctx::Ctx)::Cstring)
    throw(CoevoError(get(ERROR_KINDS, Int(status), :other), message))
end

# A new C context, with the options of a Context if one is given.
function new_context(shared)
    made = Ref{Ctx}(C_NULL)
    status = shared === nothing ? (@ccall libcoevo.coevo_context_new(made::Ptr{Ctx})::Status) :
             @ccall libcoevo.coevo_context_copy((shared::Context)::Ctx, made::Ptr{Ctx})::Status
    status == 0 || throw(OutOfMemoryError())
    return made[]
end

# Runs `c_call(ctx)`, which gives a status, and throws if it failed.
function call(c_call; log = default_log, progress = (stage, fraction) -> true, context = nothing,
              options...)
    callbacks = Callbacks(log, progress, nothing)
    ctx = new_context(context)
    try
        status = GC.@preserve callbacks disable_sigint() do
            configured = configure(ctx, pointer_from_objref(callbacks), options)
            configured == 0 ? c_call(ctx) : configured
        end
        callbacks.thrown === nothing || throw(callbacks.thrown)
        check(ctx, status)
    finally
        @ccall libcoevo.coevo_context_free(ctx::Ctx)::Cvoid
    end
end

# Runs `c_call(ctx, values, count)` to fill an array of the given size.
function filled(c_call, dimensions...; options...)
    values = Array{Float64}(undef, dimensions)
    call(ctx -> c_call(ctx, values, length(values)); options...)
    return values
end
