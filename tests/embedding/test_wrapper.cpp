// test_wrapper.cpp: coevo.hpp, against an installed library. It runs in a folder that
// make_fixture.sh has filled with families and the program's results for them.
#include <coevo/coevo.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <numeric>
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

static void test_verdict_of_a_model_is_the_screens(Context &ctx)
{
    const auto joined = first_pair(ctx).join(ctx);
    const auto scores = Potts::fit(ctx, joined).scores(ctx);
    REQUIRE(joined.family_count() == 2 && joined.first_column(1) == 24);
    REQUIRE(scores.family_count() == 2 && scores.first_column(1) == 24);
    const auto weights = scores.row_weights(ctx);
    const double rows = std::accumulate(weights.begin(), weights.end(), 0.0);
    REQUIRE(std::abs(rows - coevo_scores_effective_sequences(scores.get())) < 1e-6);
    REQUIRE(std::ranges::min(scores.norms(ctx)) == 0 && std::ranges::min(scores.matrix(ctx)) < 0);
    const auto table = scores.table(ctx);
    REQUIRE(std::ranges::count(scores.confidences(ctx), table.numbers("confidence")[0]) >= 2);

    const auto families = Families::read(ctx, {"families/P1.fasta", "families/P2.fasta"});
    const auto pairs = Ranking::compute(ctx, families).table(ctx);
    const auto verdict = scores.verdict(ctx, 0, 1);
    REQUIRE(std::abs(verdict.score() - pairs.numbers("score")[0]) < 1e-3);
    REQUIRE(std::abs(verdict.evidence() - pairs.numbers("evidence")[0]) < 1e-3);
    REQUIRE(std::abs(verdict.p_value() - pairs.numbers("p_value")[0]) < 1e-3);
    REQUIRE(verdict.note() == pairs.texts("note")[0]);
    REQUIRE(q_values(ctx, std::array{0.25, 0.0625}, 2) == std::vector({0.25, 0.125}));
}

static void test_mutations_equal_the_programs(Context &ctx)
{
    const auto joined = first_pair(ctx).join(ctx);
    const auto potts = Potts::fit(ctx, joined);
    REQUIRE(potts.family_count() == 2 && potts.first_column(1) == 24);
    const auto table = potts.mutations(ctx);
    REQUIRE(table.bytes(ctx, "tsv") == content("mutations.tsv"));
    REQUIRE(table.is_integer("column") && !table.is_integer("effect"));
    const auto effects = potts.substitution_effects(ctx, joined.states().first(48));
    REQUIRE(std::ranges::count(effects.whole, table.numbers("effect")[0]) > 0);
    REQUIRE(std::ranges::count(effects.interface, table.numbers("interface_effect")[0]) > 0);
}

static void test_sieve_equals_the_programs_and_feeds_a_screen(Context &ctx)
{
    const auto families = Families::read(ctx, {"families"});
    REQUIRE(Sieve::plan(ctx, families).row_count() == 4);
    ctx.set("keep", 3);
    const auto pairs = Sieve::prepare(ctx, families, "cpp-sieve").pairs(ctx).bytes(ctx, "tsv");
    REQUIRE(pairs == content("sieve.tsv"));
    REQUIRE(Sieve::open(ctx, "cpp-sieve").pairs(ctx).bytes(ctx, "tsv") == pairs);
    REQUIRE(Ranking::compute(ctx, families, PairList::parse(ctx, pairs)).table(ctx).row_count() ==
            3);
}

static void test_unfinished_screen_opens(Context &ctx)
{
    const auto families = Families::read(ctx, {"families"});
    ctx.on_progress([](auto, auto) { return !std::filesystem::exists("cpp-cut/screen.store"); });
    thrown_by<Error>([&] { Ranking::compute(ctx, families, "cpp-cut"); });
    ctx.on_progress({});
    REQUIRE(Ranking::read_partial(ctx, "cpp-cut").pending_count() > 0);
}

static void test_folding_job_reads_back_as_its_families(Context &ctx)
{
    first_pair(ctx).write_job(ctx, "colabfold", "cpp-job.a3m");
    const auto families = Families::parse(ctx, "job", content("cpp-job.a3m"));
    REQUIRE(FamilySpan(families).size() == 2);
    const auto jobs = Ranking::read(ctx, "screen").export_jobs(ctx, 2, "colabfold", "cpp-jobs");
    REQUIRE(jobs.row_count() == 2);
}

static void test_context_is_copied_and_reset(Context &ctx)
{
    int notes = 0;
    ctx.set("top", 7);
    ctx.on_log([&](int32_t, std::string_view) { notes++; });
    Context copy = ctx.copy();
    ctx.on_log({});
    ctx.reset();
    const auto top = [](Context &of) { return std::string(coevo_context_get(of.get(), "top")); };
    first_pair(copy);
    REQUIRE(notes > 0 && top(ctx) == "4" && top(copy) == "7");
    copy.reset("top");
    REQUIRE(top(copy) == "4");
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
              test_verdict_of_a_model_is_the_screens, test_mutations_equal_the_programs,
              test_sieve_equals_the_programs_and_feeds_a_screen, test_unfinished_screen_opens,
              test_folding_job_reads_back_as_its_families, test_context_is_copied_and_reset,
              test_bad_file_throws_the_librarys_message, test_callbacks_cancel_and_may_throw}) {
            Context ctx;
            test(ctx);
        }
    } catch (const std::exception &error) {
        std::cerr << "failed: " << error.what() << '\n';
        return 1;
    }
}
