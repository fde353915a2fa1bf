/** @file
 * libcoevo for C++20: owning handles, exceptions and spans over coevo.h.
 *
 * Each member has the contract of the C function that it names. get() gives the C handle, for
 * what is not wrapped here; Context::call() turns that function's failure into an exception.
 */
#ifndef COEVO_COEVO_HPP
#define COEVO_COEVO_HPP

#include <coevo/coevo.h>

#include <exception>
#include <functional>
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

/** A handle that the C function `Write` can write in several formats. */
template <class T, void (*Free)(T *), auto Write> class Writable : public Handle<T, Free>
{
    using Output = Handle<coevo_output, coevo_output_free>;

  public:
    using Handle<T, Free>::Handle;

    /** Writes a file, whole or not at all. */
    void write(Context &ctx, const std::string &format, const std::string &path) const
    {
        auto output = ctx.make<Output>(coevo_output_open, path.c_str());
        ctx.call(Write, this->get(), format.c_str(), output.get());
        ctx.call(coevo_output_finish, output.get());
    }

    /** The bytes that write() would put in a file. */
    std::string bytes(Context &ctx, const std::string &format) const
    {
        auto output = ctx.make<Output>(coevo_output_open_memory);
        ctx.call(Write, this->get(), format.c_str(), output.get());
        const auto size = static_cast<size_t>(coevo_output_size(output.get()));
        return {coevo_output_data(output.get()), size};
    }
};

/** Named columns. A span lives as long as its table, so a temporary table gives none. */
class Table : public Writable<coevo_table, coevo_table_free, coevo_table_write>
{
  public:
    using Writable::Writable;

    /** coevo_table_row_count() */
    int64_t row_count() const { return coevo_table_row_count(get()); }

    /** coevo_table_numbers(); throws Error if there is no such column. */
    std::span<const double> numbers(const std::string &name) const &
    {
        return column(coevo_table_numbers(get(), name.c_str()), "numbers", name);
    }
    void numbers(const std::string &) const && = delete;

    /** coevo_table_is_integer(); false if there is no such column. */
    bool is_integer(const std::string &name) const
    {
        return coevo_table_is_integer(get(), name.c_str()) == 1;
    }

    /** coevo_table_texts(); throws Error if there is no such column. */
    std::span<const char *const> texts(const std::string &name) const &
    {
        return column(coevo_table_texts(get(), name.c_str()), "text", name);
    }
    void texts(const std::string &) const && = delete;

  private:
    template <class Cell>
    std::span<const Cell> column(const Cell *cells, const std::string &kind,
                                 const std::string &name) const
    {
        if (!cells)
            throw Error(COEVO_ERR_ARGUMENT, "the table has no column of " + kind + " " + name);
        return {cells, static_cast<size_t>(row_count())};
    }
};

/** Rows of one family, or of several joined. */
class Alignment : public Writable<coevo_alignment, coevo_alignment_free, coevo_alignment_write>
{
  public:
    using Writable::Writable;

    /** coevo_alignment_read() */
    static Alignment read(Context &ctx, const std::string &path)
    {
        return ctx.make<Alignment>(coevo_alignment_read, path.c_str());
    }

    /** coevo_alignment_read_memory() */
    static Alignment parse(Context &ctx, const std::string &name, std::string_view bytes)
    {
        return ctx.make<Alignment>(coevo_alignment_read_memory, name.c_str(), bytes.data(),
                                   std::ssize(bytes));
    }

    /** coevo_alignment_new(), with rows named by their numbers. */
    static Alignment from_states(Context &ctx, const std::string &name,
                                 std::span<const uint8_t> states, int64_t column_count)
    {
        if (column_count < 1 || std::ssize(states) % column_count != 0)
            throw Error(COEVO_ERR_ARGUMENT, "the states do not make whole rows");
        return ctx.make<Alignment>(coevo_alignment_new, name.c_str(), nullptr, states.data(),
                                   std::ssize(states) / column_count, column_count);
    }

    /** coevo_alignment_name() */
    std::string name() const { return coevo_alignment_name(get()); }

    /** coevo_alignment_row_count() */
    int64_t row_count() const { return coevo_alignment_row_count(get()); }

    /** coevo_alignment_column_count() */
    int64_t column_count() const { return coevo_alignment_column_count(get()); }

    /** coevo_alignment_family_count() */
    int64_t family_count() const { return coevo_alignment_family_count(get()); }

    /** coevo_alignment_family_first_column() */
    int64_t first_column(int64_t family) const
    {
        return coevo_alignment_family_first_column(get(), family);
    }

    /** coevo_alignment_states() */
    std::span<const uint8_t> states() const &
    {
        return {coevo_alignment_states(get()), static_cast<size_t>(row_count() * column_count())};
    }
    void states() const && = delete;

    /** coevo_alignment_rows() */
    Table rows(Context &ctx) const { return ctx.make<Table>(coevo_alignment_rows, get()); }
};

/** Borrowed alignments: a Families, or an array of what Alignment::get() gives. */
using FamilySpan = std::span<const coevo_alignment *const>;

/** The alignments of a job. */
class Families : public Handle<coevo_families, coevo_families_free>
{
  public:
    using Handle::Handle;

    /** coevo_families_read() */
    static Families read(Context &ctx, const std::vector<std::string> &paths)
    {
        std::vector<const char *> raw;
        raw.reserve(paths.size());
        for (const std::string &path : paths)
            raw.push_back(path.c_str());
        return ctx.make<Families>(coevo_families_read, raw.data(), std::ssize(raw));
    }

    /** coevo_families_read_memory() */
    static Families parse(Context &ctx, const std::string &name, std::string_view bytes)
    {
        return ctx.make<Families>(coevo_families_read_memory, name.c_str(), bytes.data(),
                                  std::ssize(bytes));
    }

    /** coevo_families_alignments() */
    operator FamilySpan() const
    {
        return {coevo_families_alignments(get()), static_cast<size_t>(coevo_families_count(get()))};
    }
};

/** Which rows of several families belong together. */
class Matching : public Writable<coevo_matching, coevo_matching_free, coevo_matching_write>
{
  public:
    using Writable::Writable;

    /** coevo_matching_new() */
    static Matching compute(Context &ctx, FamilySpan families)
    {
        return ctx.make<Matching>(coevo_matching_new, families.data(), std::ssize(families));
    }

    /** coevo_matching_row_count() */
    int64_t row_count() const { return coevo_matching_row_count(get()); }

    /** coevo_matching_rule() */
    std::string rule() const { return coevo_matching_rule(get()); }

    /** coevo_matching_pairs() */
    Table pairs(Context &ctx) const { return ctx.make<Table>(coevo_matching_pairs, get()); }

    /** coevo_matching_join() */
    Alignment join(Context &ctx) const { return ctx.make<Alignment>(coevo_matching_join, get()); }

    /** coevo_folding_write() */
    void write_job(Context &ctx, const std::string &format, const std::string &path) const
    {
        ctx.call(coevo_folding_write, get(), format.c_str(), path.c_str());
    }
};

/** Whether two families interact. */
class Verdict : public Handle<coevo_verdict, coevo_verdict_free>
{
  public:
    using Handle::Handle;

    /** coevo_verdict_score() */
    double score() const { return coevo_verdict_score(get()); }

    /** coevo_verdict_evidence() */
    double evidence() const { return coevo_verdict_evidence(get()); }

    /** coevo_verdict_p_value() */
    double p_value() const { return coevo_verdict_p_value(get()); }

    /** coevo_verdict_note() */
    std::string note() const { return coevo_verdict_note(get()); }
};

/** coevo_q_values() */
inline std::vector<double> q_values(Context &ctx, std::span<const double> p_values, int64_t total)
{
    std::vector<double> found(p_values.size());
    if (!found.empty())
        ctx.call(coevo_q_values, p_values.data(), std::ssize(p_values), total, found.data());
    return found;
}

/** A score for every pair of columns. */
class Scores : public Writable<coevo_scores, coevo_scores_free, coevo_scores_write>
{
  public:
    using Writable::Writable;

    /** coevo_scores_compute() */
    static Scores compute(Context &ctx, const Alignment &alignment)
    {
        return ctx.make<Scores>(coevo_scores_compute, alignment.get());
    }

    /** coevo_scores_column_count() */
    int64_t column_count() const { return coevo_scores_column_count(get()); }

    /** coevo_scores_matrix() */
    std::vector<double> matrix(Context &ctx) const
    {
        return ctx.fill(column_count() * column_count(), coevo_scores_matrix, get());
    }

    /** coevo_scores_norms() */
    std::vector<double> norms(Context &ctx) const
    {
        return ctx.fill(column_count() * column_count(), coevo_scores_norms, get());
    }

    /** coevo_scores_confidences() */
    std::vector<double> confidences(Context &ctx) const
    {
        return ctx.fill(column_count() * column_count(), coevo_scores_confidences, get());
    }

    /** coevo_scores_row_weights() */
    std::vector<double> row_weights(Context &ctx) const
    {
        return ctx.fill(coevo_scores_row_count(get()), coevo_scores_row_weights, get());
    }

    /** coevo_scores_family_count() */
    int64_t family_count() const { return coevo_scores_family_count(get()); }

    /** coevo_scores_family_first_column() */
    int64_t first_column(int64_t family) const
    {
        return coevo_scores_family_first_column(get(), family);
    }

    /** coevo_verdict_compute() */
    Verdict verdict(Context &ctx, int64_t family_a, int64_t family_b) const
    {
        return ctx.make<Verdict>(coevo_verdict_compute, get(), family_a, family_b);
    }

    /** coevo_scores_interaction() */
    double interaction(Context &ctx, int64_t family_a, int64_t family_b) const
    {
        double score = 0;
        ctx.call(coevo_scores_interaction, get(), family_a, family_b, &score);
        return score;
    }

    /** coevo_scores_table() */
    Table table(Context &ctx) const { return ctx.make<Table>(coevo_scores_table, get()); }
};

/** The effect of state a in column i, at 21 i + a. */
struct Effects {
    std::vector<double> whole;     /**< The change in log probability. */
    std::vector<double> interface; /**< Its part from across the interface. */
};

/** A Potts model. potts.h gives the layout of its arrays. */
class Potts : public Writable<coevo_potts, coevo_potts_free, coevo_potts_write>
{
  public:
    using Writable::Writable;

    /** coevo_potts_fit() */
    static Potts fit(Context &ctx, const Alignment &alignment)
    {
        return ctx.make<Potts>(coevo_potts_fit, alignment.get());
    }

    /** coevo_potts_read() */
    static Potts read(Context &ctx, const std::string &path)
    {
        return ctx.make<Potts>(coevo_potts_read, path.c_str());
    }

    /** coevo_potts_new() */
    static Potts from_arrays(Context &ctx, std::span<const int64_t> lengths,
                             std::span<const double> fields, std::span<const double> couplings)
    {
        return ctx.make<Potts>(coevo_potts_new, lengths.data(), std::ssize(lengths), fields.data(),
                               std::ssize(fields), couplings.data(), std::ssize(couplings));
    }

    /** coevo_potts_column_count() */
    int64_t column_count() const { return coevo_potts_column_count(get()); }

    /** coevo_potts_family_count() */
    int64_t family_count() const { return coevo_potts_family_count(get()); }

    /** coevo_potts_family_first_column() */
    int64_t first_column(int64_t family) const
    {
        return coevo_potts_family_first_column(get(), family);
    }

    /** coevo_potts_fields() */
    std::vector<double> fields(Context &ctx) const
    {
        return ctx.fill(COEVO_STATES * column_count(), coevo_potts_fields, get());
    }

    /** coevo_potts_couplings() */
    std::vector<double> couplings(Context &ctx) const
    {
        const int64_t pairs = column_count() * (column_count() - 1) / 2;
        return ctx.fill(pairs * COEVO_STATES * COEVO_STATES, coevo_potts_couplings, get());
    }

    /** coevo_potts_set_gauge() */
    void set_gauge(Context &ctx, const std::string &gauge)
    {
        ctx.call(coevo_potts_set_gauge, get(), gauge.c_str());
    }

    /** coevo_potts_energies() */
    std::vector<double> energies(Context &ctx, const Alignment &alignment) const
    {
        return ctx.fill(alignment.row_count(), coevo_potts_energies, get(), alignment.get());
    }

    /** coevo_scores_from_potts() */
    Scores scores(Context &ctx) const { return ctx.make<Scores>(coevo_scores_from_potts, get()); }

    /** coevo_potts_mutations() */
    Table mutations(Context &ctx) const { return ctx.make<Table>(coevo_potts_mutations, get()); }

    /** coevo_potts_substitution_effects() */
    Effects substitution_effects(Context &ctx, std::span<const uint8_t> sequence) const
    {
        const std::vector<double> zeros(COEVO_STATES * sequence.size());
        Effects effects{zeros, zeros};
        ctx.call(coevo_potts_substitution_effects, get(), sequence.data(), std::ssize(sequence),
                 effects.whole.data(), effects.interface.data(), std::ssize(zeros));
        return effects;
    }

    /** coevo_potts_sample() */
    Alignment sample(Context &ctx, int64_t count) const
    {
        return ctx.make<Alignment>(coevo_potts_sample, get(), count);
    }
};

/** The sketches of a set of families. */
class Sieve : public Handle<coevo_sieve, coevo_sieve_free>
{
  public:
    using Handle::Handle;

    /** coevo_sieve_new(): stored in `folder`, or in memory if that is empty. */
    static Sieve prepare(Context &ctx, FamilySpan families, const std::string &folder = {})
    {
        return ctx.make<Sieve>(coevo_sieve_new, families.data(), std::ssize(families),
                               folder.empty() ? nullptr : folder.c_str());
    }

    /** coevo_sieve_open() */
    static Sieve open(Context &ctx, const std::string &folder)
    {
        return ctx.make<Sieve>(coevo_sieve_open, folder.c_str());
    }

    /** coevo_sieve_plan() */
    static Table plan(Context &ctx, FamilySpan families)
    {
        return ctx.make<Table>(coevo_sieve_plan, families.data(), std::ssize(families));
    }

    /** coevo_sieve_pairs() */
    Table pairs(Context &ctx) const { return ctx.make<Table>(coevo_sieve_pairs, get()); }
};

/** The pairs of families to screen. */
class PairList : public Handle<coevo_pair_list, coevo_pair_list_free>
{
  public:
    using Handle::Handle;

    /** coevo_pair_list_read_memory(), such as of a sieve's pairs as "tsv". */
    static PairList parse(Context &ctx, std::string_view bytes)
    {
        return ctx.make<PairList>(coevo_pair_list_read_memory, bytes.data(), std::ssize(bytes));
    }
};

/** The result of a screen. */
class Ranking : public Writable<coevo_ranking, coevo_ranking_free, coevo_ranking_write>
{
  public:
    using Writable::Writable;

    /** coevo_ranking_compute() of all pairs: stored in `folder`, or in memory if that is empty. */
    static Ranking compute(Context &ctx, FamilySpan families, const std::string &folder = {})
    {
        return ctx.make<Ranking>(coevo_ranking_compute, families.data(), std::ssize(families),
                                 nullptr, folder.empty() ? nullptr : folder.c_str());
    }

    /** coevo_ranking_compute() of the listed pairs. */
    static Ranking compute(Context &ctx, FamilySpan families, const PairList &pairs,
                           const std::string &folder = {})
    {
        return ctx.make<Ranking>(coevo_ranking_compute, families.data(), std::ssize(families),
                                 pairs.get(), folder.empty() ? nullptr : folder.c_str());
    }

    /** coevo_ranking_read() */
    static Ranking read(Context &ctx, const std::string &folder)
    {
        return ctx.make<Ranking>(coevo_ranking_read, folder.c_str());
    }

    /** coevo_ranking_read_partial() */
    static Ranking read_partial(Context &ctx, const std::string &folder)
    {
        return ctx.make<Ranking>(coevo_ranking_read_partial, folder.c_str());
    }

    /** coevo_ranking_pending_count() */
    int64_t pending_count() const { return coevo_ranking_pending_count(get()); }

    /** coevo_folding_export(). Without `families`, they are read from the screen's files. */
    Table export_jobs(Context &ctx, int64_t best, const std::string &format,
                      const std::string &folder, FamilySpan families = {}) const
    {
        return ctx.make<Table>(coevo_folding_export, get(), families.data(), std::ssize(families),
                               best, format.c_str(), folder.c_str());
    }

    /** coevo_ranking_table() of all pairs. */
    Table table(Context &ctx) const
    {
        return ctx.make<Table>(coevo_ranking_table, get(), coevo_ranking_pair_count(get()));
    }

    /** coevo_ranking_contacts() */
    Table contacts(Context &ctx, int64_t index) const
    {
        return ctx.make<Table>(coevo_ranking_contacts, get(), index);
    }
};

} // namespace coevo

#endif
