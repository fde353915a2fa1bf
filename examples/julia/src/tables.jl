# Tables out of the library as named tuples, and into it as text.

function column(source::Table, name::String, rows::Integer, integers::Bool)
    numbers = @ccall libcoevo.coevo_table_numbers(source::Raw, name::Cstring)::Ptr{Float64}
    if numbers != C_NULL
        values = unsafe_wrap(Array, numbers, rows)
        whole = 1 == @ccall libcoevo.coevo_table_is_integer(source::Raw, name::Cstring)::Int32
        return whole && integers && all(isfinite, values) ? Int.(values) : copy(values)
    end
    texts = @ccall libcoevo.coevo_table_texts(source::Raw, name::Cstring)::Ptr{Cstring}
    return String[unsafe_string(unsafe_load(texts, row)) for row in 1:rows]
end

# Runs `c_call(ctx, out)`, which makes a table, and copies that into a named tuple. Counts and
# positions are Float64 unless `integers` asks for Int.
function make_table(c_call; integers = false, options...)
    source = make(c_call, Table; options...)
    rows = @ccall libcoevo.coevo_table_row_count(source::Raw)::Int64
    count = @ccall libcoevo.coevo_table_column_count(source::Raw)::Int64
    columns = GC.@preserve source map(0:count-1) do index
        name = unsafe_string(
            @ccall libcoevo.coevo_table_column_name(source::Raw, index::Int64)::Cstring)
        Symbol(name) => column(source, name, rows, integers)
    end
    finalize(source)
    return (; columns...)
end

cell(value) = string('"', replace(string(value), '"' => "\"\""), '"')
cell(value::Real) = isnan(value) ? "NA" : string(isinteger(value) ? BigInt(value) : Float64(value))
cell(::Missing) = "NA"

table_bytes(path::AbstractString) = read(path)
table_bytes(bytes::AbstractVector{UInt8}) = collect(bytes)

function table_bytes(table)
    columns = [getproperty(table, name) for name in propertynames(table)]
    length(unique(length.(columns))) == 1 || throw(DimensionMismatch("the columns differ in length"))
    rows = [join((cell(column[row]) for column in columns), '\t') for row in eachindex(columns[1])]
    return Vector{UInt8}(join([join(propertynames(table), '\t'); rows], '\n'))
end

# A table as the pointer and the size that a `_memory` function takes.
function sized(table)
    table === nothing && return C_NULL, 0
    bytes = table_bytes(table)
    return bytes, length(bytes)
end

const MaybePath = Union{AbstractString,Nothing}
