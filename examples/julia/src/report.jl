# A screen drawn as one page, and as figures.

"Draws a screen. A truth marks predictions as right or wrong."
function draw_report(ranking::Ranking, truth::Union{Truth,Nothing} = nothing; options...)
    make(Report; options...) do ctx, out
        @ccall libcoevo.coevo_report_compute(
            ctx::Ctx, ranking::Raw, something(truth, C_NULL)::Raw, out::Ptr{Raw})::Status
    end
end

"The names of the figures, in order."
function figure_names(report::Report)
    count = @ccall libcoevo.coevo_report_figure_count(report::Raw)::Int64
    name(index) = @ccall libcoevo.coevo_report_figure_name(report::Raw, index::Int64)::Cstring
    return GC.@preserve report [unsafe_string(name(index)) for index in 0:count-1]
end

"One figure, as the text of an SVG file."
function figure_svg(report::Report, name::AbstractString)
    index = findfirst(==(name), figure_names(report))
    index === nothing && throw(KeyError(name))
    bytes = collected() do ctx, output
        @ccall libcoevo.coevo_report_write_figure(
            ctx::Ctx, report::Raw, (index - 1)::Int64, "svg"::Cstring, output::Raw)::Status
    end
    return String(bytes)
end

"Writes report.html and figures/NAME.svg into a folder."
save_folder(folder::AbstractString, report::Report) = call() do ctx
    @ccall libcoevo.coevo_report_write_folder(ctx::Ctx, report::Raw, folder::Cstring)::Status
end
