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

static std::string content(const std::string &path)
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
    const auto summary = matching.summary(ctx);
    REQUIRE(summary.numbers("matched")[1] == 300 && summary.column_names()[0] == "family");
    REQUIRE(matching.bytes(ctx, "fasta") == content("joined.fasta"));
    const auto joined = matching.join(ctx);
    REQUIRE(joined.extract(ctx, 1).bytes(ctx, "fasta") == content("families/P2.fasta"));
    REQUIRE(joined.family_names()[1] == "P2" && joined.columns(ctx).row_count() == 48);
    REQUIRE(joined.name() == "P1+P2" && joined.rows(ctx).row_count() == matching.row_count());

    const auto plan = Scores::plan(ctx, joined);
    REQUIRE(plan.numbers("columns")[0] == 48);
    const auto scores = Scores::compute(ctx, joined);
    REQUIRE(scores.bytes(ctx, "tsv") == content("couplings.tsv"));
    const auto table = scores.table(ctx);
    REQUIRE(std::ranges::max(scores.matrix(ctx)) == table.numbers("score")[0]);
    REQUIRE(scores.interaction(ctx, 0, 1) <= table.numbers("score")[0]);
}

static void test_alignments_are_described_filtered_and_annotated(Context &ctx)
{
    REQUIRE(Alignment::describe_files(ctx, {"families"}).bytes(ctx, "tsv") == content("info.tsv"));
    REQUIRE(Alignment::parse(ctx, "gappy", ">x\nA-\n>y\nC-\n").filter(ctx).column_count() == 1);
    const std::array<uint8_t, 4> states{1, 2, 2, 1};
    auto a = Alignment::from_states(ctx, "a", states, 2, {"x", "y"});
    auto b = Alignment::from_states(ctx, "b", states, 2, {"u", "v"});
    for (Alignment *family : {&a, &b})
        family->set_species(ctx, "id\tspecies\nx\tone\ny\ttwo\nu\ttwo\nv\tone\n");
    const auto described = a.describe(ctx);
    REQUIRE(described.numbers("species")[0] == 2);
    const auto matching =
        Matching::compute(ctx, std::array<const coevo_alignment *, 2>{a.get(), b.get()});
    REQUIRE(std::ranges::equal(matching.row_indices(), std::array{0, 1, 1, 0}));
    a.set_known_pairs(ctx, "id_a\tid_b\nx\tv\n");
    thrown_by<Error>([&] { a.set_known_pairs(ctx, "other\nx\n"); });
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
    REQUIRE(potts.pair_couplings(ctx, 1, 0)[2 * COEVO_STATES + 1] == 2);
    const auto split = Potts::from_arrays(ctx, std::array<int64_t, 2>{1, 1}, fields, couplings);
    REQUIRE(split.family_names()[1] == "2");
    REQUIRE(split.energies_between(ctx, rows, 0, 1) == std::vector({-2.0, 0.0}));
    REQUIRE(potts.fields(ctx) == fields && potts.couplings(ctx) == couplings);
    potts.set_gauge(ctx, "zero-sum");
    const auto shifted = potts.energies(ctx, rows);
    REQUIRE(shifted[1] != 0 && std::abs(shifted[1] - shifted[0] - 2.5) < 1e-5);
    thrown_by<Error>([&] { Alignment::from_states(ctx, "rows", states, 3); });
}

static void test_fitted_model_is_saved_and_sampled(Context &ctx)
{
    std::vector<uint8_t> allowed(24 * 24);
    allowed[1] = allowed[24] = 1;
    const auto potts = Potts::fit(ctx, Alignment::read(ctx, "families/P1.fasta"), allowed);
    REQUIRE(potts.pair_couplings(ctx, 0, 1)[0] != 0 && potts.pair_couplings(ctx, 0, 2)[0] == 0);
    REQUIRE(Potts::parse(ctx, potts.bytes(ctx, "coevo")).fields(ctx) == potts.fields(ctx));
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
    REQUIRE(std::abs(rows - scores.effective_sequences()) < 1e-6);
    REQUIRE(scores.converged() && scores.theta() >= 0 && scores.theta() < 1);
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

static void test_shards_are_planned_and_merged(Context &ctx)
{
    const auto families = Families::read(ctx, {"families"});
    const auto listed = PairList::read(ctx, "interactions.tsv");
    REQUIRE(Ranking::plan(ctx, families, &listed).row_count() == 4);
    const auto shard = [&](const char *which) {
        ctx.set("shard", which);
        return Ranking::parse(ctx, Ranking::compute(ctx, families).bytes(ctx, "store"));
    };
    const auto one = shard("1/2"), two = shard("2/2");
    const auto whole = Ranking::merge(ctx, std::array{one.get(), two.get()});
    REQUIRE(whole.bytes(ctx, "tsv") == content("screen/ranking.tsv"));
    REQUIRE(whole.pair_count() == 6 && whole.first(ctx, 2).row_count() == 2);
}

static void test_evaluation_equals_the_programs(Context &ctx)
{
    const auto ranking = Ranking::read(ctx, "screen");
    for (const Truth &truth :
         {Truth::read(ctx, "interactions.tsv", "contacts.tsv"),
          Truth::parse(ctx, content("interactions.tsv"), content("contacts.tsv"))}) {
        const auto evaluation = Evaluation::compute(ctx, ranking, truth);
        REQUIRE(evaluation.table(ctx, "metrics").bytes(ctx, "tsv") == content("metrics.tsv"));
        REQUIRE(Evaluation::of_files(ctx, "screen/ranking.tsv", {}, truth).metric("auc") ==
                evaluation.metric("auc"));
        const auto backwards = "family_a\tfamily_b\tscore\nP1\tP3\t2\nP1\tP2\t1\n";
        REQUIRE(Evaluation::of_bytes(ctx, backwards, {}, truth).metric("auc") == 0);
    }
}

static void test_structure_places_families_and_is_a_template(Context &ctx)
{
    const auto families = Families::read(ctx, {"placed"});
    auto structure = Structure::read(ctx, "chains.pdb");
    const auto truth = Truth::from_alignments(ctx, structure, families);
    REQUIRE(truth.touches("A", 3, "B", 3) == true && truth.touches("A", 0, "B", 9) == false);
    REQUIRE(
        Truth::from_ranking(ctx, structure, Ranking::compute(ctx, families)).interacts("A", "B") ==
        true);
    structure.read_chains(ctx, "chains.tsv");
    REQUIRE(Truth::from_alignments(ctx, structure, {}).interacts("X", "Y") == true);
    structure.parse_chains(ctx, "family\tchain\nU\tA\nV\tB\n");
    REQUIRE(!Truth::from_alignments(ctx, structure, {}).interacts("X", "Y").has_value());

    ctx.set("proteins", 3);
    ctx.set("sequences", 9);
    const auto made = Simulation::compute(ctx, Alignment::read(ctx, "placed/A.fasta"),
                                          Structure::parse(ctx, content("chains.pdb")));
    REQUIRE(made.family_count() == 3 && made.family(ctx, 0).column_count() == 12);
}

static void test_simulation_equals_the_programs_and_its_truth_outlives_it(Context &ctx)
{
    for (auto [name, value] :
         {std::pair{"proteins", 4}, {"protein-length", 24}, {"sequences", 300}, {"sweeps", 20}})
        ctx.set(name, value);
    thrown_by<Error>([&] { Simulation::check_folder(ctx, "ragged.fasta"); });
    std::optional simulation = Simulation::compute(ctx);
    simulation->save(ctx, "cpp-simulated");
    REQUIRE(content("cpp-simulated/families/P3.fasta") == content("families/P3.fasta"));
    REQUIRE(simulation->partners(ctx).row_count() == 4 * 300);
    const Truth truth = simulation->truth();
    simulation.reset();
    REQUIRE(truth.table(ctx, "interactions").bytes(ctx, "tsv") == content("interactions.tsv"));
}

static void test_report_is_a_page_and_figures(Context &ctx)
{
    const auto ranking = Ranking::read(ctx, "screen");
    const auto report = Report::compute(ctx, ranking, Truth::read(ctx, "interactions.tsv"));
    report.save(ctx, "cpp-report");
    REQUIRE(report.bytes(ctx, "html") == content("cpp-report/report.html"));
    const auto names = report.figure_names();
    REQUIRE(report.figure(ctx, 1) == content("cpp-report/figures/" + names.at(1) + ".svg"));
    REQUIRE(Report::compute(ctx, ranking).figure_names().size() < names.size());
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
    first_pair(copy);
    REQUIRE(notes > 0 && ctx.option("top") == "4" && copy.option("top") == "7");
    copy.reset("top");
    REQUIRE(copy.option("top") == "4" && !options().at("top").empty());
    thrown_by<Error>([&] { copy.option("absent"); });
    REQUIRE(version() == COEVO_VERSION && version_number() == COEVO_VERSION_NUMBER);
    REQUIRE(status_text(COEVO_ERR_IO) != status_text(COEVO_OK));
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
              test_bad_file_throws_the_librarys_message, test_callbacks_cancel_and_may_throw,
              test_alignments_are_described_filtered_and_annotated,
              test_shards_are_planned_and_merged, test_evaluation_equals_the_programs,
              test_structure_places_families_and_is_a_template,
              test_simulation_equals_the_programs_and_its_truth_outlives_it,
              test_report_is_a_page_and_figures}) {
            Context ctx;
            test(ctx);
        }
    } catch (const std::exception &error) {
        std::cerr << "failed: " << error.what() << '\n';
        return 1;
    }
}
