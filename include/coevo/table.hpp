/** @file
 * Part of coevo.hpp: writing, and tables.
 */
#ifndef COEVO_TABLE_HPP
#define COEVO_TABLE_HPP

#include <coevo/context.hpp>

namespace coevo
{

/** A handle that the C function `Write` can write in several formats. */
template <class T, void (*Free)(T *), auto Write> class Writable : public Handle<T, Free>
{
    using Output = Handle<coevo_output, coevo_output_free>;

  public:
    using Handle<T, Free>::Handle;

    /** Writes a file, whole or not at all. */
    void write(Context &ctx, const std::string &format, const std::string &path) const
    {
        auto output = ctx.make<Output>(coevo_output_open, path.c_str());
        ctx.call(Write, this->get(), format.c_str(), output.get());
        ctx.call(coevo_output_finish, output.get());
    }

    /** The bytes that write() would put in a file. */
    std::string bytes(Context &ctx, const std::string &format) const
    {
        return ctx.collect(Write, this->get(), format.c_str());
    }
};

/** Named columns. A span lives as long as its table, so a temporary table gives none. */
class Table : public Writable<coevo_table, coevo_table_free, coevo_table_write>
{
  public:
    using Writable::Writable;

    /** coevo_table_row_count() */
    int64_t row_count() const { return coevo_table_row_count(get()); }

    /** Each coevo_table_column_name(), in order. */
    std::vector<std::string> column_names() const
    {
        return detail::names(get(), coevo_table_column_count(get()), coevo_table_column_name);
    }

    /** coevo_table_numbers(); throws Error if there is no such column. */
    std::span<const double> numbers(const std::string &name) const &
    {
        return column(coevo_table_numbers(get(), name.c_str()), "numbers", name);
    }
    void numbers(const std::string &) const && = delete;

    /** coevo_table_is_integer(); false if there is no such column. */
    bool is_integer(const std::string &name) const
    {
        return coevo_table_is_integer(get(), name.c_str()) == 1;
    }

    /** coevo_table_texts(); throws Error if there is no such column. */
    std::span<const char *const> texts(const std::string &name) const &
    {
        return column(coevo_table_texts(get(), name.c_str()), "text", name);
    }
    void texts(const std::string &) const && = delete;

  private:
    template <class Cell>
    std::span<const Cell> column(const Cell *cells, const std::string &kind,
                                 const std::string &name) const
    {
        if (!cells)
            throw Error(COEVO_ERR_ARGUMENT, "the table has no column of " + kind + " " + name);
        return {cells, static_cast<size_t>(row_count())};
    }
};

} // namespace coevo

#endif
