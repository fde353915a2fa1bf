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
    guarded(callbacks -> callbacks.log(name, unsafe_string(message)), user)
    return nothing
end

function relay_progress(user::Ptr{Cvoid}, stage::Cstring, fraction::Float64)::Int32
    return guarded(callbacks -> callbacks.progress(unsafe_string(stage), fraction), user) === false
end

function configure(ctx::Ctx, user::Ptr{Cvoid}, options)
    log = @cfunction(relay_log, Cvoid, (Ptr{Cvoid}, Int32, Cstring))
    progress = @cfunction(relay_progress, Int32, (Ptr{Cvoid}, Cstring, Float64))
    @ccall libcoevo.coevo_context_set_log(ctx::Ctx, log::Ptr{Cvoid}, user::Ptr{Cvoid})::Status
    @ccall libcoevo.coevo_context_set_progress(
        ctx::Ctx, progress::Ptr{Cvoid}, user::Ptr{Cvoid})::Status
    for (keyword, value) in options
        option, text = replace(string(keyword), '_' => '-'), string(value)
        status = @ccall libcoevo.coevo_context_set(ctx::Ctx, option::Cstring, text::Cstring)::Status
        status == 0 || return status
    end
    return Status(0)
end

# Runs `c_call(ctx)`, which gives a status, and throws if it failed.
function call(c_call; log = default_log, progress = (stage, fraction) -> true, options...)
    callbacks = Callbacks(log, progress, nothing)
    made = Ref{Ctx}(C_NULL)
    status = @ccall libcoevo.coevo_context_new(made::Ptr{Ctx})::Status
    status == 0 || throw(OutOfMemoryError())
    ctx = made[]
    try
        status = GC.@preserve callbacks disable_sigint() do
            configured = configure(ctx, pointer_from_objref(callbacks), options)
            configured == 0 ? c_call(ctx) : configured
        end
        callbacks.thrown === nothing || throw(callbacks.thrown)
        status == 0 && return nothing
        message = unsafe_string(@ccall libcoevo.coevo_context_error(ctx::Ctx)::Cstring)
        throw(CoevoError(get(ERROR_KINDS, Int(status), :other), message))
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
