/** @file
 * Part of coevo.hpp: scores of residue pairs, and verdicts.
 */
#ifndef COEVO_SCORES_HPP
#define COEVO_SCORES_HPP

#include <coevo/alignment.hpp>

namespace coevo
{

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

    /** coevo_scores_plan() */
    static Table plan(Context &ctx, const Alignment &alignment)
    {
        return ctx.make<Table>(coevo_scores_plan, alignment.get());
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

    /** coevo_scores_effective_sequences() */
    double effective_sequences() const { return coevo_scores_effective_sequences(get()); }

    /** coevo_scores_theta() */
    double theta() const { return coevo_scores_theta(get()); }

    /** coevo_scores_converged() */
    bool converged() const { return coevo_scores_converged(get()) == 1; }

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

} // namespace coevo

#endif
