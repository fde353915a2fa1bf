/** @file
 * Part of coevo.hpp: screens.
 */
#ifndef COEVO_RANKING_HPP
#define COEVO_RANKING_HPP

#include <coevo/alignment.hpp>

namespace coevo
{

/** The pairs of families to screen. */
class PairList : public Handle<coevo_pair_list, coevo_pair_list_free>
{
  public:
    using Handle::Handle;

    /** coevo_pair_list_read() */
    static PairList read(Context &ctx, const std::string &path)
    {
        return ctx.make<PairList>(coevo_pair_list_read, path.c_str());
    }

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
                                 nullptr, detail::or_null(folder));
    }

    /** coevo_ranking_compute() of the listed pairs. */
    static Ranking compute(Context &ctx, FamilySpan families, const PairList &pairs,
                           const std::string &folder = {})
    {
        return ctx.make<Ranking>(coevo_ranking_compute, families.data(), std::ssize(families),
                                 pairs.get(), detail::or_null(folder));
    }

    /** coevo_ranking_plan() of all pairs, or of the listed ones. */
    static Table plan(Context &ctx, FamilySpan families, const PairList *pairs = nullptr,
                      const std::string &folder = {})
    {
        return ctx.make<Table>(coevo_ranking_plan, families.data(), std::ssize(families),
                               pairs ? pairs->get() : nullptr, detail::or_null(folder));
    }

    /** coevo_ranking_merge() of an array of what get() gives. */
    static Ranking merge(Context &ctx, std::span<const coevo_ranking *const> shards,
                         const std::string &folder = {})
    {
        return ctx.make<Ranking>(coevo_ranking_merge, shards.data(), std::ssize(shards),
                                 detail::or_null(folder));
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

    /** coevo_ranking_read_memory() */
    static Ranking parse(Context &ctx, std::string_view bytes)
    {
        return ctx.make<Ranking>(coevo_ranking_read_memory, bytes.data(), std::ssize(bytes));
    }

    /** coevo_ranking_pair_count() */
    int64_t pair_count() const { return coevo_ranking_pair_count(get()); }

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
    Table table(Context &ctx) const { return first(ctx, pair_count()); }

    /** coevo_ranking_table() of the first pairs. */
    Table first(Context &ctx, int64_t most) const
    {
        return ctx.make<Table>(coevo_ranking_table, get(), most);
    }

    /** coevo_ranking_contacts() */
    Table contacts(Context &ctx, int64_t index) const
    {
        return ctx.make<Table>(coevo_ranking_contacts, get(), index);
    }
};

} // namespace coevo

#endif
