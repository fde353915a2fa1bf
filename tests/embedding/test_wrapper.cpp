// test_wrapper.cpp: coevo.hpp, against an installed library. It runs in a folder that
// make_fixture.sh has filled with families and the program's results for them.
#include <coevo/coevo.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <iostream>
#include <sstream>

using namespace coevo;

static_assert(std::is_nothrow_move_constructible_v<Alignment>);
static_assert(!std::is_copy_constructible_v<Alignment> && !std::is_copy_constructible_v<Context>);

static void require(bool condition, const char *what)
{
    if (!condition)
        throw std::logic_error(what);
}
#define REQUIRE(condition) require(condition, #condition)

template <class Exception, class Action> static Exception thrown_by(Action action)
{
    try {
        action();
    } catch (const Exception &exception) {
        return exception;
    }
    throw std::logic_error("nothing was thrown");
}

static std::string content(const char *path)
{
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
}

static Matching first_pair(Context &ctx)
{
    const auto a = Alignment::read(ctx, "families/P1.fasta");
    const auto b = Alignment::parse(ctx, "P2", content("families/P2.fasta"));
    return Matching::compute(ctx, std::array{a.get(), b.get()});
}

static void test_screen_equals_the_programs(Context &ctx)
{
    const auto ranking = Ranking::compute(ctx, Families::read(ctx, {"families"}), "cpp-screen");
    REQUIRE(ranking.bytes(ctx, "tsv") == content("screen/ranking.tsv"));
    REQUIRE(Ranking::read(ctx, "cpp-screen").bytes(ctx, "contacts") ==
            content("screen/contacts.tsv"));
    const auto pairs = ranking.table(ctx), contacts = ranking.contacts(ctx, 0);
    REQUIRE(std::string(contacts.texts("family_b")[0]) == pairs.texts("family_b")[0]);
    REQUIRE(thrown_by<Error>([&] { pairs.numbers("family_a"); }).status() == COEVO_ERR_ARGUMENT);
}

static void test_matching_and_scores_equal_the_programs(Context &ctx)
{
    const auto matching = first_pair(ctx);
    REQUIRE(matching.rule() == "unique");
    REQUIRE(matching.pairs(ctx).bytes(ctx, "tsv") == content("pairs.tsv"));
    const auto joined = matching.join(ctx);
    REQUIRE(joined.name() == "P1+P2" && joined.rows(ctx).row_count() == matching.row_count());

    const auto scores = Scores::compute(ctx, joined);
    REQUIRE(scores.bytes(ctx, "tsv") == content("couplings.tsv"));
    const auto table = scores.table(ctx);
    REQUIRE(std::ranges::max(scores.matrix(ctx)) == table.numbers("score")[0]);
    REQUIRE(scores.interaction(ctx, 0, 1) <= table.numbers("score")[0]);
}

static void test_model_from_arrays_gives_its_energies(Context &ctx)
{
    std::vector<double> fields(2 * COEVO_STATES), couplings(COEVO_STATES * COEVO_STATES);
    fields[1] = 0.5;
    couplings[1 * COEVO_STATES + 2] = 2;
    auto potts = Potts::from_arrays(ctx, std::array<int64_t, 1>{2}, fields, couplings);
    const std::array<uint8_t, 4> states{1, 2, 2, 1};
    const auto rows = Alignment::from_states(ctx, "rows", states, 2);
    REQUIRE(std::ranges::equal(rows.states(), states));
    REQUIRE(potts.energies(ctx, rows) == std::vector({-2.5, 0.0}));
    REQUIRE(potts.fields(ctx) == fields && potts.couplings(ctx) == couplings);
    potts.set_gauge(ctx, "zero-sum");
    const auto shifted = potts.energies(ctx, rows);
    REQUIRE(shifted[1] != 0 && std::abs(shifted[1] - shifted[0] - 2.5) < 1e-5);
    thrown_by<Error>([&] { Alignment::from_states(ctx, "rows", states, 3); });
}

static void test_fitted_model_is_saved_and_sampled(Context &ctx)
{
    const auto potts = Potts::fit(ctx, Alignment::read(ctx, "families/P1.fasta"));
    potts.write(ctx, "coevo", "cpp.model");
    REQUIRE(Potts::read(ctx, "cpp.model").couplings(ctx) == potts.couplings(ctx));
    ctx.set("sweeps", 5);
    REQUIRE(potts.sample(ctx, 7).row_count() == 7);
}

static void test_bad_file_throws_the_librarys_message(Context &ctx)
{
    const auto error = thrown_by<Error>([&] { Alignment::read(ctx, "ragged.fasta"); });
    REQUIRE(error.status() == COEVO_ERR_FORMAT);
    REQUIRE(content("ragged.txt").find(error.what()) != std::string::npos && *error.what());
    REQUIRE(thrown_by<Error>([&] { ctx.set("method", "x"); }).status() == COEVO_ERR_ARGUMENT);
}

static void test_callbacks_cancel_and_may_throw(Context &original)
{
    const auto joined = first_pair(original).join(original);
    original.on_progress([](std::string_view, double) { return false; });
    Context ctx = std::move(original);
    const auto fit = [&] { Scores::compute(ctx, joined); };
    REQUIRE(thrown_by<Error>(fit).status() == COEVO_ERR_CANCELLED);
    ctx.on_progress([](std::string_view, double) -> bool { throw std::range_error("progress"); });
    thrown_by<std::range_error>(fit);
    ctx.on_progress({});
    ctx.on_log([](int32_t, std::string_view) { throw std::range_error("log"); });
    thrown_by<std::range_error>([&] { first_pair(ctx); });
    ctx.on_log({});
    fit();
}

int main()
{
    try {
        for (auto test :
             {test_screen_equals_the_programs, test_matching_and_scores_equal_the_programs,
              test_model_from_arrays_gives_its_energies, test_fitted_model_is_saved_and_sampled,
              test_bad_file_throws_the_librarys_message, test_callbacks_cancel_and_may_throw}) {
            Context ctx;
            test(ctx);
        }
    } catch (const std::exception &error) {
        std::cerr << "failed: " << error.what() << '\n';
        return 1;
    }
}
