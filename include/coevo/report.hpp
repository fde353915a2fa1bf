/** @file
 * Part of coevo.hpp: reports.
 */
#ifndef COEVO_REPORT_HPP
#define COEVO_REPORT_HPP

#include <coevo/evaluation.hpp>

namespace coevo
{

/** A screen drawn as one page, and as figures. */
class Report : public Writable<coevo_report, coevo_report_free, coevo_report_write>
{
  public:
    using Writable::Writable;

    /** coevo_report_compute() without a truth. */
    static Report compute(Context &ctx, const Ranking &ranking)
    {
        return ctx.make<Report>(coevo_report_compute, ranking.get(), nullptr);
    }

    /** coevo_report_compute() */
    static Report compute(Context &ctx, const Ranking &ranking, const Truth &truth)
    {
        return ctx.make<Report>(coevo_report_compute, ranking.get(), truth.get());
    }

    /** Each coevo_report_figure_name(), in order. */
    std::vector<std::string> figure_names() const
    {
        return detail::names(get(), coevo_report_figure_count(get()), coevo_report_figure_name);
    }

    /** The bytes of coevo_report_write_figure(). */
    std::string figure(Context &ctx, int64_t index, const std::string &format = "svg") const
    {
        return ctx.collect(coevo_report_write_figure, get(), index, format.c_str());
    }

    /** coevo_report_write_folder() */
    void save(Context &ctx, const std::string &folder) const
    {
        ctx.call(coevo_report_write_folder, get(), folder.c_str());
    }
};

} // namespace coevo

#endif
