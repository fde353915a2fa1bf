/** @file
 * Part of coevo.hpp: matchings.
 */
#ifndef COEVO_MATCHING_HPP
#define COEVO_MATCHING_HPP

#include <coevo/alignment.hpp>

namespace coevo
{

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

    /** coevo_matching_family_count() */
    int64_t family_count() const { return coevo_matching_family_count(get()); }

    /** coevo_matching_row_indices() */
    std::span<const int64_t> row_indices() const &
    {
        return {coevo_matching_row_indices(get()),
                static_cast<size_t>(row_count() * family_count())};
    }
    void row_indices() const && = delete;

    /** coevo_matching_rule() */
    std::string rule() const { return coevo_matching_rule(get()); }

    /** coevo_matching_pairs() */
    Table pairs(Context &ctx) const { return ctx.make<Table>(coevo_matching_pairs, get()); }

    /** coevo_matching_summary() */
    Table summary(Context &ctx) const { return ctx.make<Table>(coevo_matching_summary, get()); }

    /** coevo_matching_join() */
    Alignment join(Context &ctx) const { return ctx.make<Alignment>(coevo_matching_join, get()); }

    /** coevo_folding_write() */
    void write_job(Context &ctx, const std::string &format, const std::string &path) const
    {
        ctx.call(coevo_folding_write, get(), format.c_str(), path.c_str());
    }
};

} // namespace coevo

#endif
