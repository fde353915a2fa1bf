/** @file
 * Part of coevo.hpp: Potts models.
 */
#ifndef COEVO_POTTS_HPP
#define COEVO_POTTS_HPP

#include <coevo/scores.hpp>

namespace coevo
{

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

    /** coevo_potts_fit_masked() */
    static Potts fit(Context &ctx, const Alignment &alignment, std::span<const uint8_t> allowed)
    {
        return ctx.make<Potts>(coevo_potts_fit_masked, alignment.get(), allowed.data(),
                               std::ssize(allowed));
    }

    /** coevo_potts_read() */
    static Potts read(Context &ctx, const std::string &path)
    {
        return ctx.make<Potts>(coevo_potts_read, path.c_str());
    }

    /** coevo_potts_read_memory() */
    static Potts parse(Context &ctx, std::string_view bytes)
    {
        return ctx.make<Potts>(coevo_potts_read_memory, bytes.data(), std::ssize(bytes));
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

    /** Each coevo_potts_family_name(), in order. */
    std::vector<std::string> family_names() const
    {
        return detail::names(get(), family_count(), coevo_potts_family_name);
    }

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

    /** coevo_potts_pair_couplings() */
    std::vector<double> pair_couplings(Context &ctx, int64_t column_a, int64_t column_b) const
    {
        return ctx.fill(COEVO_STATES * COEVO_STATES, coevo_potts_pair_couplings, get(), column_a,
                        column_b);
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

    /** coevo_potts_energies_between() */
    std::vector<double> energies_between(Context &ctx, const Alignment &alignment, int64_t family_a,
                                         int64_t family_b) const
    {
        return ctx.fill(alignment.row_count(), coevo_potts_energies_between, get(), alignment.get(),
                        family_a, family_b);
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

} // namespace coevo

#endif
