/** @file
 * Part of coevo.hpp: errors, owning handles and the context.
 */
#ifndef COEVO_CONTEXT_HPP
#define COEVO_CONTEXT_HPP

#include <coevo/coevo.h>

#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <new>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

/** The C++ wrapper. */
namespace coevo
{

/** coevo_version() */
inline std::string version()
{
    return coevo_version();
}

/** coevo_version_number() */
inline int32_t version_number()
{
    return coevo_version_number();
}

/** coevo_status_text() */
inline std::string status_text(coevo_status status)
{
    return coevo_status_text(status);
}

/** Each coevo_option_name(), with its coevo_option_help(). */
inline std::map<std::string, std::string> options()
{
    std::map<std::string, std::string> found;
    while (const char *name = coevo_option_name(std::ssize(found)))
        found[name] = coevo_option_help(name);
    return found;
}

/** A failed call. what() is the library's message. */
class Error : public std::runtime_error
{
  public:
    /** Makes an error. */
    Error(coevo_status status, const std::string &message)
        : std::runtime_error(message), status_(status)
    {
    }

    /** A `COEVO_ERR_` value. */
    coevo_status status() const noexcept { return status_; }

  private:
    coevo_status status_;
};

/** What the wrappers share; not for callers. */
namespace detail
{

/** A getter's text. Throws Error if it gave none, since there is no such `thing`. */
inline std::string found(const char *text, const std::string &thing)
{
    if (!text)
        throw Error(COEVO_ERR_ARGUMENT, "there is no " + thing);
    return text;
}

/** The names that `name` gives for the indices below `count`. */
template <class T>
std::vector<std::string> names(const T *raw, int64_t count, const char *(*name)(const T *, int64_t))
{
    std::vector<std::string> all;
    for (int64_t index = 0; index < count; index++)
        all.emplace_back(name(raw, index));
    return all;
}

/** The texts as C strings, which live as long as they do. */
inline std::vector<const char *> pointers(const std::vector<std::string> &texts)
{
    std::vector<const char *> raw;
    raw.reserve(texts.size());
    for (const std::string &text : texts)
        raw.push_back(text.c_str());
    return raw;
}

/** NULL for an empty path. */
inline const char *or_null(const std::string &path)
{
    return path.empty() ? nullptr : path.c_str();
}

} // namespace detail

/** Owns a C handle, and frees it with `Free`. It can be moved but not copied. */
template <class T, void (*Free)(T *)> class Handle
{
  public:
    /** The C type. */
    using Raw = T;

    /** Takes over a C handle. */
    explicit Handle(T *raw) noexcept : raw_(raw) {}

    /** The C handle, which stays owned by this object. */
    T *get() noexcept { return raw_.get(); }

    /** The C handle, which stays owned by this object. */
    const T *get() const noexcept { return raw_.get(); }

  private:
    struct Deleter {
        void operator()(T *raw) const noexcept { Free(raw); }
    };
    std::unique_ptr<T, Deleter> raw_;
};

/**
 * Options and callbacks, for one thread at a time. An exception from a callback cancels the call
 * and is thrown again from it.
 */
class Context : public Handle<coevo_context, coevo_context_free>
{
  public:
    /** Receives a #coevo_log_level and a message. */
    using Log = std::function<void(int32_t, std::string_view)>;
    /** Receives a stage and the fraction of it done. Returns false to cancel. */
    using Progress = std::function<bool(std::string_view, double)>;

    Context() : Context(new_context()) {}

    /** coevo_context_copy(), with copies of the callbacks. */
    Context copy()
    {
        coevo_context *raw = nullptr;
        call(coevo_context_copy, &raw);
        Context made(raw);
        *made.callbacks_ = *callbacks_;
        return made;
    }

    /** coevo_context_reset() of every option. */
    void reset() { call(coevo_context_reset, nullptr); }

    /** coevo_context_reset() of one option. */
    void reset(const std::string &name) { call(coevo_context_reset, name.c_str()); }

    /** coevo_context_set() */
    void set(const std::string &name, const std::string &value)
    {
        call(coevo_context_set, name.c_str(), value.c_str());
    }

    /** coevo_context_set_number() */
    void set(const std::string &name, double value)
    {
        call(coevo_context_set_number, name.c_str(), value);
    }

    /** coevo_context_get(); throws Error if there is no such option. */
    std::string option(const std::string &name) const
    {
        return detail::found(coevo_context_get(get(), name.c_str()), "option " + name);
    }

    /** Sets the log callback; an empty one removes it. */
    void on_log(Log log) { callbacks_->log = std::move(log); }

    /** Sets the progress callback; an empty one removes it. */
    void on_progress(Progress progress) { callbacks_->progress = std::move(progress); }

    /** Calls a C function with this context first. Throws Error if it fails. */
    template <class Function, class... Args> void call(Function function, Args... args)
    {
        check(function(get(), args...));
    }

    /** As call(), for a function that gives a new handle through its last argument. */
    template <class Owner, class Function, class... Args>
    Owner make(Function function, Args... args)
    {
        typename Owner::Raw *raw = nullptr;
        const coevo_status status = function(get(), args..., &raw);
        Owner owner(raw);
        check(status);
        return owner;
    }

    /** As call(), for a function that fills an array and takes it last, with its length. */
    template <class Function, class... Args>
    std::vector<double> fill(int64_t count, Function function, Args... args)
    {
        std::vector<double> values(static_cast<size_t>(count));
        call(function, args..., values.data(), count);
        return values;
    }

    /** As call(), for a function that takes an output last. Gives what it wrote. */
    template <class Function, class... Args> std::string collect(Function function, Args... args)
    {
        auto output = make<Handle<coevo_output, coevo_output_free>>(coevo_output_open_memory);
        call(function, args..., output.get());
        const auto size = static_cast<size_t>(coevo_output_size(output.get()));
        return {coevo_output_data(output.get()), size};
    }

  private:
    struct Callbacks {
        Log log;
        Progress progress;
        std::exception_ptr thrown;
    };
    std::unique_ptr<Callbacks> callbacks_ = std::make_unique<Callbacks>();

    explicit Context(coevo_context *raw) : Handle(raw)
    {
        call(coevo_context_set_log, relay_log, callbacks_.get());
        call(coevo_context_set_progress, relay_progress, callbacks_.get());
    }

    static coevo_context *new_context()
    {
        coevo_context *raw = nullptr;
        if (coevo_context_new(&raw) != COEVO_OK)
            throw std::bad_alloc();
        return raw;
    }

    void check(coevo_status status)
    {
        if (callbacks_->thrown)
            std::rethrow_exception(std::exchange(callbacks_->thrown, nullptr));
        if (status != COEVO_OK)
            throw Error(status, coevo_context_error(get()));
    }

    static void relay_log(void *user, int32_t level, const char *message) noexcept
    {
        auto *callbacks = static_cast<Callbacks *>(user);
        try {
            if (callbacks->log && !callbacks->thrown)
                callbacks->log(level, message);
        } catch (...) {
            callbacks->thrown = std::current_exception();
        }
    }

    static int32_t relay_progress(void *user, const char *stage, double fraction) noexcept
    {
        auto *callbacks = static_cast<Callbacks *>(user);
        try {
            return callbacks->thrown ||
                   (callbacks->progress && !callbacks->progress(stage, fraction));
        } catch (...) {
            callbacks->thrown = std::current_exception();
            return 1;
        }
    }
};

} // namespace coevo

#endif
