/** @file
 * Part of coevo.hpp: simulated complexes.
 */
#ifndef COEVO_SIMULATION_HPP
#define COEVO_SIMULATION_HPP

#include <coevo/evaluation.hpp>

namespace coevo
{

/** Sampled families and the truth about them. It never changes, so copies share it. */
class Simulation
{
  public:
    /** The C type. */
    using Raw = coevo_simulation;

    /** Takes over a C handle. */
    explicit Simulation(coevo_simulation *raw) : raw_(raw, coevo_simulation_free) {}

    /** The C handle, which stays owned by this object. */
    const coevo_simulation *get() const noexcept { return raw_.get(); }

    /** coevo_simulation_compute() */
    static Simulation compute(Context &ctx)
    {
        return ctx.make<Simulation>(coevo_simulation_compute);
    }

    /** coevo_simulation_compute_template() */
    static Simulation compute(Context &ctx, const Alignment &alignment, const Structure &structure)
    {
        return ctx.make<Simulation>(coevo_simulation_compute_template, alignment.get(),
                                    structure.get());
    }

    /** coevo_simulation_check_folder() */
    static void check_folder(Context &ctx, const std::string &folder)
    {
        ctx.call(coevo_simulation_check_folder, folder.c_str());
    }

    /** coevo_simulation_family_count() */
    int64_t family_count() const { return coevo_simulation_family_count(get()); }

    /** coevo_simulation_family() */
    Alignment family(Context &ctx, int64_t index) const
    {
        return ctx.make<Alignment>(coevo_simulation_family, get(), index);
    }

    /** coevo_simulation_truth(), which may outlive this object. */
    Truth truth() const { return Truth({raw_, coevo_simulation_truth(get())}); }

    /** coevo_simulation_partners() */
    Table partners(Context &ctx) const { return ctx.make<Table>(coevo_simulation_partners, get()); }

    /** coevo_simulation_save() */
    void save(Context &ctx, const std::string &folder) const
    {
        ctx.call(coevo_simulation_save, get(), folder.c_str());
    }

  private:
    std::shared_ptr<const coevo_simulation> raw_;
};

} // namespace coevo

#endif
