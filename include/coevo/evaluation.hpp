/** @file
 * Part of coevo.hpp: structures, truths and evaluations.
 */
#ifndef COEVO_EVALUATION_HPP
#define COEVO_EVALUATION_HPP

#include <coevo/ranking.hpp>

#include <optional>

namespace coevo
{

/** The protein chains of a structure. */
class Structure : public Handle<coevo_structure, coevo_structure_free>
{
  public:
    using Handle::Handle;

    /** coevo_structure_read() */
    static Structure read(Context &ctx, const std::string &path)
    {
        return ctx.make<Structure>(coevo_structure_read, path.c_str());
    }

    /** coevo_structure_read_memory() */
    static Structure parse(Context &ctx, std::string_view bytes)
    {
        return ctx.make<Structure>(coevo_structure_read_memory, bytes.data(), std::ssize(bytes));
    }

    /** coevo_structure_read_chains() */
    void read_chains(Context &ctx, const std::string &path)
    {
        ctx.call(coevo_structure_read_chains, get(), path.c_str());
    }

    /** coevo_structure_read_chains_memory() */
    void parse_chains(Context &ctx, std::string_view table)
    {
        ctx.call(coevo_structure_read_chains_memory, get(), table.data(), std::ssize(table));
    }
};

/** Which families interact and which columns touch. It never changes, so copies share it. */
class Truth
{
  public:
    /** The C type. */
    using Raw = coevo_truth;

    /** Takes over a C handle. */
    explicit Truth(coevo_truth *raw) : raw_(raw, coevo_truth_free) {}

    /** Shares a truth that belongs to something else. */
    explicit Truth(std::shared_ptr<const coevo_truth> raw) : raw_(std::move(raw)) {}

    /** The C handle, which stays owned by this object. */
    const coevo_truth *get() const noexcept { return raw_.get(); }

    /** coevo_truth_from_ranking() */
    static Truth from_ranking(Context &ctx, const Structure &structure, const Ranking &ranking)
    {
        return ctx.make<Truth>(coevo_truth_from_ranking, structure.get(), ranking.get());
    }

    /** coevo_truth_from_alignments() */
    static Truth from_alignments(Context &ctx, const Structure &structure, FamilySpan families)
    {
        return ctx.make<Truth>(coevo_truth_from_alignments, structure.get(), families.data(),
                               std::ssize(families));
    }

    /** coevo_truth_read(). One of the paths may be empty. */
    static Truth read(Context &ctx, const std::string &interactions,
                      const std::string &contacts = {})
    {
        return ctx.make<Truth>(coevo_truth_read, detail::or_null(interactions),
                               detail::or_null(contacts));
    }

    /** coevo_truth_read_memory(). One of the tables may be `{}`. */
    static Truth parse(Context &ctx, std::string_view interactions, std::string_view contacts = {})
    {
        return ctx.make<Truth>(coevo_truth_read_memory, interactions.data(),
                               std::ssize(interactions), contacts.data(), std::ssize(contacts));
    }

    /** coevo_truth_interacts(); empty if a family was left out. */
    std::optional<bool> interacts(const std::string &family_a, const std::string &family_b) const
    {
        return answer(coevo_truth_interacts(get(), family_a.c_str(), family_b.c_str()));
    }

    /** coevo_truth_touches(); empty if it is not known. */
    std::optional<bool> touches(const std::string &family_a, int64_t column_a,
                                const std::string &family_b, int64_t column_b) const
    {
        return answer(
            coevo_truth_touches(get(), family_a.c_str(), column_a, family_b.c_str(), column_b));
    }

    /** coevo_truth_table() */
    Table table(Context &ctx, const std::string &name) const
    {
        return ctx.make<Table>(coevo_truth_table, get(), name.c_str());
    }

  private:
    std::shared_ptr<const coevo_truth> raw_;

    static std::optional<bool> answer(int32_t found)
    {
        return found < 0 ? std::nullopt : std::optional(found == 1);
    }
};

/** How well predictions agree with a truth. */
class Evaluation : public Handle<coevo_evaluation, coevo_evaluation_free>
{
  public:
    using Handle::Handle;

    /** coevo_evaluation_compute() */
    static Evaluation compute(Context &ctx, const Ranking &ranking, const Truth &truth)
    {
        return ctx.make<Evaluation>(coevo_evaluation_compute, ranking.get(), truth.get());
    }

    /** coevo_evaluation_compute_files(). One of the paths may be empty. */
    static Evaluation of_files(Context &ctx, const std::string &pairs,
                               const std::string &residue_pairs, const Truth &truth)
    {
        return ctx.make<Evaluation>(coevo_evaluation_compute_files, detail::or_null(pairs),
                                    detail::or_null(residue_pairs), truth.get());
    }

    /** coevo_evaluation_compute_memory(). One of the tables may be `{}`. */
    static Evaluation of_bytes(Context &ctx, std::string_view pairs, std::string_view residue_pairs,
                               const Truth &truth)
    {
        return ctx.make<Evaluation>(coevo_evaluation_compute_memory, pairs.data(),
                                    std::ssize(pairs), residue_pairs.data(),
                                    std::ssize(residue_pairs), truth.get());
    }

    /** coevo_evaluation_metric() */
    double metric(const std::string &name) const
    {
        return coevo_evaluation_metric(get(), name.c_str());
    }

    /** coevo_evaluation_table() */
    Table table(Context &ctx, const std::string &name) const
    {
        return ctx.make<Table>(coevo_evaluation_table, get(), name.c_str());
    }
};

} // namespace coevo

#endif
