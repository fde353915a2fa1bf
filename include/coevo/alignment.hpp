/** @file
 * Part of coevo.hpp: alignments, and lists of them.
 */
#ifndef COEVO_ALIGNMENT_HPP
#define COEVO_ALIGNMENT_HPP

#include <coevo/table.hpp>

namespace coevo
{

/** Rows of one family, or of several joined. */
class Alignment : public Writable<coevo_alignment, coevo_alignment_free, coevo_alignment_write>
{
  public:
    using Writable::Writable;

    /** coevo_alignment_read() */
    static Alignment read(Context &ctx, const std::string &path)
    {
        return ctx.make<Alignment>(coevo_alignment_read, path.c_str());
    }

    /** coevo_alignment_read_memory() */
    static Alignment parse(Context &ctx, const std::string &name, std::string_view bytes)
    {
        return ctx.make<Alignment>(coevo_alignment_read_memory, name.c_str(), bytes.data(),
                                   std::ssize(bytes));
    }

    /** coevo_alignment_new(). Without `headers`, the rows are named by their numbers. */
    static Alignment from_states(Context &ctx, const std::string &name,
                                 std::span<const uint8_t> states, int64_t column_count,
                                 const std::vector<std::string> &headers = {})
    {
        if (column_count < 1 || std::ssize(states) % column_count != 0)
            throw Error(COEVO_ERR_ARGUMENT, "the states do not make whole rows");
        const int64_t rows = std::ssize(states) / column_count;
        if (!headers.empty() && std::ssize(headers) != rows)
            throw Error(COEVO_ERR_ARGUMENT, "give one header for each row");
        const auto raw = detail::pointers(headers);
        return ctx.make<Alignment>(coevo_alignment_new, name.c_str(),
                                   raw.empty() ? nullptr : raw.data(), states.data(), rows,
                                   column_count);
    }

    /** coevo_alignment_describe_files() */
    static Table describe_files(Context &ctx, const std::vector<std::string> &paths)
    {
        const auto raw = detail::pointers(paths);
        return ctx.make<Table>(coevo_alignment_describe_files, raw.data(), std::ssize(raw));
    }

    /** coevo_alignment_name() */
    std::string name() const { return coevo_alignment_name(get()); }

    /** coevo_alignment_row_count() */
    int64_t row_count() const { return coevo_alignment_row_count(get()); }

    /** coevo_alignment_column_count() */
    int64_t column_count() const { return coevo_alignment_column_count(get()); }

    /** coevo_alignment_family_count() */
    int64_t family_count() const { return coevo_alignment_family_count(get()); }

    /** Each coevo_alignment_family_name(), in order. */
    std::vector<std::string> family_names() const
    {
        return detail::names(get(), family_count(), coevo_alignment_family_name);
    }

    /** coevo_alignment_family_first_column() */
    int64_t first_column(int64_t family) const
    {
        return coevo_alignment_family_first_column(get(), family);
    }

    /** coevo_alignment_states() */
    std::span<const uint8_t> states() const &
    {
        return {coevo_alignment_states(get()), static_cast<size_t>(row_count() * column_count())};
    }
    void states() const && = delete;

    /** coevo_alignment_rows() */
    Table rows(Context &ctx) const { return ctx.make<Table>(coevo_alignment_rows, get()); }

    /** coevo_alignment_columns() */
    Table columns(Context &ctx) const { return ctx.make<Table>(coevo_alignment_columns, get()); }

    /** coevo_alignment_describe() */
    Table describe(Context &ctx) const { return ctx.make<Table>(coevo_alignment_describe, get()); }

    /** coevo_alignment_extract() */
    Alignment extract(Context &ctx, int64_t index) const
    {
        return ctx.make<Alignment>(coevo_alignment_extract, get(), index);
    }

    /** coevo_alignment_filter() */
    Alignment filter(Context &ctx) const
    {
        return ctx.make<Alignment>(coevo_alignment_filter, get());
    }

    /** coevo_alignment_set_species() */
    void set_species(Context &ctx, std::string_view table)
    {
        ctx.call(coevo_alignment_set_species, get(), table.data(), std::ssize(table));
    }

    /** coevo_alignment_set_known_pairs() */
    void set_known_pairs(Context &ctx, std::string_view table)
    {
        ctx.call(coevo_alignment_set_known_pairs, get(), table.data(), std::ssize(table));
    }
};

/** Borrowed alignments: a Families, or an array of what Alignment::get() gives. */
using FamilySpan = std::span<const coevo_alignment *const>;

/** The alignments of a job. */
class Families : public Handle<coevo_families, coevo_families_free>
{
  public:
    using Handle::Handle;

    /** coevo_families_read() */
    static Families read(Context &ctx, const std::vector<std::string> &paths)
    {
        const auto raw = detail::pointers(paths);
        return ctx.make<Families>(coevo_families_read, raw.data(), std::ssize(raw));
    }

    /** coevo_families_read_memory() */
    static Families parse(Context &ctx, const std::string &name, std::string_view bytes)
    {
        return ctx.make<Families>(coevo_families_read_memory, name.c_str(), bytes.data(),
                                  std::ssize(bytes));
    }

    /** coevo_families_alignments() */
    operator FamilySpan() const
    {
        return {coevo_families_alignments(get()), static_cast<size_t>(coevo_families_count(get()))};
    }
};

} // namespace coevo

#endif
