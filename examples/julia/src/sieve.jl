# The cheap first stage of a large screen.

"Sketches each family. In a `folder`, the work is kept and shared between processes."
function prepare_sieve(families; folder::MaybePath = nothing, options...)
    make_from_families(Sieve, families; options...) do ctx, array, count, out
        @ccall libcoevo.coevo_sieve_new(
            ctx::Ctx, array::Ptr{Raw}, count::Int64, something(folder, C_NULL)::Cstring,
            out::Ptr{Raw})::Status
    end
end

"Opens the sketches that `prepare_sieve` left in a folder."
open_sieve(folder::AbstractString; options...) = make(Sieve; options...) do ctx, out
    @ccall libcoevo.coevo_sieve_open(ctx::Ctx, folder::Cstring, out::Ptr{Raw})::Status
end

"What each family would cost, without doing any of it."
function plan_sieve(families; options...)
    make_from_families(Table, families; options...) do ctx, array, count, out
        @ccall libcoevo.coevo_sieve_plan(
            ctx::Ctx, array::Ptr{Raw}, count::Int64, out::Ptr{Raw})::Status
    end
end

"The best pairs, best first: as many as the keyword `keep` says. `screen` takes them as `pairs`."
table(sieve::Sieve; options...) = make_table(; options...) do ctx, out
    @ccall libcoevo.coevo_sieve_pairs(ctx::Ctx, sieve::Raw, out::Ptr{Raw})::Status
end
