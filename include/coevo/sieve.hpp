/** @file
 * Part of coevo.hpp: the sieve.
 */
#ifndef COEVO_SIEVE_HPP
#define COEVO_SIEVE_HPP

#include <coevo/alignment.hpp>

namespace coevo
{

/** The sketches of a set of families. */
class Sieve : public Handle<coevo_sieve, coevo_sieve_free>
{
  public:
    using Handle::Handle;

    /** coevo_sieve_new(): stored in `folder`, or in memory if that is empty. */
    static Sieve prepare(Context &ctx, FamilySpan families, const std::string &folder = {})
    {
        return ctx.make<Sieve>(coevo_sieve_new, families.data(), std::ssize(families),
                               detail::or_null(folder));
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

} // namespace coevo

#endif
