# Simulated complexes with known partners and contacts.

sample_complex(ctx, out) =
    @ccall libcoevo.coevo_simulation_compute(ctx::Ctx, out::Ptr{Raw})::Status
sample_complex(ctx, out, template::Alignment, structure::Structure) =
    @ccall libcoevo.coevo_simulation_compute_template(
        ctx::Ctx, template::Raw, structure::Raw, out::Ptr{Raw})::Status

"""
    simulate_complex([template, structure]; folder = nothing, options...)

Samples a complex of `proteins` families of `sequences` rows, and saves it in any `folder`. With a
`template` alignment and its `structure`, each protein is modelled on that real family.
"""
function simulate_complex(model::Union{Alignment,Structure}...; folder::MaybePath = nothing,
                          options...)
    folder === nothing || call(; options...) do ctx
        @ccall libcoevo.coevo_simulation_check_folder(ctx::Ctx, folder::Cstring)::Status
    end
    simulation = make((ctx, out) -> sample_complex(ctx, out, model...), Simulation; options...)
    folder === nothing || save_folder(folder, simulation)
    return simulation
end

"The alignments, named P1, P2 and so on."
function simulated_families(simulation::Simulation)
    count = @ccall libcoevo.coevo_simulation_family_count(simulation::Raw)::Int64
    family(index) = make(Alignment) do ctx, out
        @ccall libcoevo.coevo_simulation_family(
            ctx::Ctx, simulation::Raw, index::Int64, out::Ptr{Raw})::Status
    end
    return map(family, 0:count-1)
end

"The pairs of families and of columns that are coupled."
simulated_truth(simulation::Simulation) =
    Truth(@ccall(libcoevo.coevo_simulation_truth(simulation::Raw)::Raw), simulation)

"The rows that evolved together, for each interacting pair of families."
table(simulation::Simulation; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_simulation_partners(ctx::Ctx, simulation::Raw, out::Ptr{Raw})::Status
end

"Writes families/NAME.fasta, interactions.tsv and contacts.tsv into a folder."
save_folder(folder::AbstractString, simulation::Simulation) = call() do ctx
    @ccall libcoevo.coevo_simulation_save(ctx::Ctx, simulation::Raw, folder::Cstring)::Status
end
