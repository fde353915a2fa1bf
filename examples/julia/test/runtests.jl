# The package, against the results of the installed `coevo` program.
using Coevo, LinearAlgebra, Test

const MAKE_FIXTURE = joinpath(@__DIR__, "../../../tests/embedding/make_fixture.sh")
cd(mktempdir())
run(`$MAKE_FIXTURE .`)

written(handle, format) = sprint(write, handle, format)

thrown_by(action) = try
    action()
    nothing
catch exception
    exception
end

first_pair() = match_rows((read_alignment("families/P1.fasta"),
                           parse_alignment("P2", read("families/P2.fasta"))))

# The thread counts of Julia's OpenBLAS and of libcoevo's, which may be one library or two.
blas_threads() = [ccall(symbol, Cint, ())
                  for path in Coevo.Libdl.dllist() if occursin("openblas", basename(path))
                  for name in (:openblas_get_num_threads, :openblas_get_num_threads64_)
                  for symbol in (Coevo.Libdl.dlsym_e(Coevo.Libdl.dlopen(path), name),)
                  if symbol != C_NULL]

@testset "Coevo" begin
    @test Coevo.version() >= v"0.2"

    @testset "a screen equals the program's" begin
        families = read_families("families")
        GC.gc()
        @test name.(families) == ["P1", "P2", "P3", "P4"]
        ranking = screen(families; folder = "stored")
        @test written(ranking, "tsv") == read("screen/ranking.tsv", String)
        @test written(read_ranking("stored"), "contacts") == read("screen/contacts.tsv", String)
        pairs, expected = table(screen(families; threads = 1)), split.(readlines("ranking.txt"))
        @test pairs.family_a == first.(expected)
        @test maximum(abs, pairs.score - parse.(Float64, last.(expected))) < 1e-6
        @test contacts(ranking, 1).family_b[1] == pairs.family_b[1]
    end

    @testset "a matching and its scores equal the program's" begin
        matching = first_pair()
        @test rule(matching) == "unique"
        @test table(matching).id_b == [split(line)[2] for line in readlines("pairs.tsv")[2:end]]
        @test match_summary(matching).matched == [300, 300]
        @test written(matching, "fasta") == read("joined.fasta", String)
        pair = joined(matching)
        @test family_names(pair) == unique(query_columns(pair).family) == ["P1", "P2"]
        @test written(extract_family(pair, 2), "fasta") == read("families/P2.fasta", String)
        @test plan_scores(pair).columns == [48]
        scores = score_columns(pair)
        @test written(scores, "tsv") == read("couplings.tsv", String)
        matrix = Matrix(scores)
        @test maximum(matrix) == table(scores).score[1]
        @test interaction(scores; top = 1) ≈ maximum(matrix[1:24, 25:48])
    end

    @testset "alignments are described, filtered and annotated" begin
        @test describe_families("families"; integers = true).columns == fill(24, 4)
        @test size(filter_family(parse_alignment("gappy", ">x\nA-\n>y\nC-\n"))) == (2, 1)
        species = (id = ["x", "y", "u", "v"], species = ["one", "two", "two", "one"])
        a = set_species!(Alignment("a", [2 3; 3 2]; headers = ["x", "y"]), species)
        b = set_species!(Alignment("b", [2 3; 3 2]; headers = ["u", "v"]), species)
        @test describe_families(a).species == [2]
        @test row_indices(match_rows([a, b])) == [1 2; 2 1]
        @test set_known_pairs!(a, (id_a = ["x"], id_b = ["v"])) === a
        @test_throws CoevoError set_known_pairs!(a, (other = ["x"],))
    end

    @testset "matrices go in and out the right way round" begin
        rows = Alignment("rows", [2 3 21; 3 2 1]; headers = ["x", "y"])
        @test written(rows, "fasta") == ">x\nCD-\n>y\nDCA\n"
        @test states(rows) == [2 3 21; 3 2 1]
        @test table(rows).id == ["x", "y"]
        @test repr(rows) == "Coevo alignment rows, 2 × 3"

        h, J = zeros(21, 3), zeros(21, 21, 3, 3)
        h[2, 1] = 0.5
        J[3, 21, 2, 3] = J[21, 3, 3, 2] = 2
        potts = Potts(h, J)
        @test energies(potts, rows) == [-2.5, 0]
        @test (fields(potts), couplings(potts)) == (h, J)
        @test couplings(potts, 2, 3) == J[:, :, 2, 3]
        split = Potts(h, J; lengths = [2, 1])
        @test family_names(split) == ["1", "2"] && energies(split, rows, 1, 2) == [-2, 0]
        @test maximum(abs, sum(couplings(set_gauge!(potts, "zero-sum")); dims = 1)) < 1e-5
        @test_throws ArgumentError Alignment("rows", [0 1])
        @test_throws DimensionMismatch Potts(h[:, 1:2], J)
    end

    @testset "a fitted model is saved and sampled" begin
        allowed = [i + j == 3 for i in 1:24, j in 1:24]
        potts = fit_potts(read_alignment("families/P1.fasta"), allowed)
        @test !iszero(couplings(potts, 1, 2)) && iszero(couplings(potts, 1, 3))
        write("model", potts, "coevo")
        @test couplings(read_potts("model")) == couplings(potts)
        @test fields(parse_potts(read("model"))) == fields(potts)
        @test size(sample_rows(potts, 7; sweeps = 5)) == (7, 24)
        finalize(potts)
        @test_throws ArgumentError fields(potts)
    end

    @testset "the verdict of a model is the screen's" begin
        pair = joined(first_pair())
        potts = fit_potts(pair)
        scores = score_columns(potts)
        @test first_columns(pair) == first_columns(potts) == first_columns(scores) == [1, 25]
        @test minimum(norms(scores)) == 0 > minimum(Matrix(scores))
        @test table(scores).confidence[1] in confidences(scores)
        found, wanted = verdict(scores), table(screen(read_families("families")[1:2]))
        for name in (:score, :evidence, :p_value)
            @test found[name] ≈ wanted[name][1] atol = 1e-3
        end
        @test found.note == wanted.note[1]
        @test sum(row_weights(scores)) ≈ wanted.effective_sequences[1]
        fit = fit_summary(score_columns(pair; theta = 0.25))
        @test fit.converged && fit.theta == 0.25 && 0 < fit.effective_sequences <= 300
        @test q_values([0.25, 0.0625]) == [0.25, 0.125]
    end

    @testset "mutations equal the program's" begin
        pair = joined(first_pair())
        potts = fit_potts(pair)
        found = mutations(potts; integers = true)
        wanted = [parse(Float64, split(line)[6]) for line in readlines("mutations.tsv")[2:end]]
        @test maximum(abs, found.effect - wanted) < 1e-6
        effects = substitution_effects(potts, states(pair)[1, :])
        cell = findfirst(==(found.substitute[1][1]), Coevo.ALPHABET), found.column[1]
        @test effects.whole[cell...] == found.effect[1]
        @test effects.interface[cell...] == found.interface_effect[1]
    end

    @testset "the sieve equals the program's and feeds a screen" begin
        families = read_families("families")
        @test plan_sieve(families).family == name.(families)
        prepare_sieve(families; folder = "sketches")
        pairs = table(open_sieve("sketches"); keep = 3)
        @test pairs.family_b == [split(line)[2] for line in readlines("sieve.tsv")[2:end]]
        @test sort(table(screen(families; pairs)).family_b) == sort(pairs.family_b)
    end

    @testset "shards are planned and merged" begin
        families = read_families("families")
        @test length(plan_screen(families; pairs = "interactions.tsv").family_a) == 4
        stored(shard) = Vector{UInt8}(written(screen(families; shard), "store"))
        whole = merge_rankings(parse_ranking.(stored.(["1/2", "2/2"])))
        @test written(whole, "tsv") == read("screen/ranking.tsv", String)
        @test table(whole, 2).score == table(whole).score[1:2]
    end

    @testset "an evaluation equals the program's" begin
        files = "interactions.tsv", "contacts.tsv"
        wanted = [something(tryparse(Float64, split(line)[2]), NaN)
                  for line in readlines("metrics.tsv")[2:end]]
        for truth in (read_truth(files...), read_truth(read.(files)...))
            evaluation = evaluate_screen(read_ranking("screen"), truth)
            @test all(isapprox.(table(evaluation).value, wanted; atol = 1e-6, nans = true))
            of_file = evaluate_tables("screen/ranking.tsv", nothing, truth)
            @test metric(of_file, "auc") == metric(evaluation, "auc")
            backwards = (family_a = ["P1", "P1"], family_b = ["P3", "P2"], score = [2, 0.5])
            @test metric(evaluate_tables(backwards, nothing, truth), "auc") == 0
        end
    end

    @testset "a structure places families and is a template" begin
        families, structure = read_families("placed"), read_structure("chains.pdb")
        truth = place_families(structure, families)
        @test touches(truth, "A", 12, "B", 12) && !touches(truth, "A", 1, "B", 10)
        @test interacts(place_families(structure, screen(families)), "A", "B")
        @test interacts(place_families(set_chains!(structure, "chains.tsv")), "X", "Y")
        set_chains!(structure, (family = ["U", "V"], chain = ["A", "B"]))
        @test ismissing(interacts(place_families(structure), "X", "Y"))
        made = simulate_complex(families[1], parse_structure(read("chains.pdb"));
                                proteins = 3, sequences = 9)
        @test size.(simulated_families(made)) == fill((9, 12), 3)
    end

    @testset "a simulation equals the program's" begin
        made = simulate_complex(; folder = "simulated", proteins = 4, protein_length = 24,
                                sequences = 300, sweeps = 20)
        @test read("simulated/families/P3.fasta") == read("families/P3.fasta")
        truth = simulated_truth(made)
        @test length(table(made).id_a) == 300 * length(table(truth).family_a) > 0
        finalize(made)
        @test_throws ArgumentError table(truth)
    end

    @testset "a report is a page and figures" begin
        report = draw_report(read_ranking("screen"), read_truth("interactions.tsv"))
        save_folder("report", report)
        @test written(report, "html") == read("report/report.html", String)
        figure = figure_names(report)[2]
        @test figure_svg(report, figure) == read("report/figures/$figure.svg", String)
    end

    @testset "an unfinished screen opens" begin
        progress(_...) = !isfile("cut/screen.store")
        @test_throws CoevoError screen(read_families("families"); folder = "cut", progress)
        @test pending_count(read_ranking("cut"; partial = true)) > 0
    end

    @testset "a folding job reads back as its families" begin
        write_job("job.a3m", first_pair(), "colabfold")
        @test length(parse_families("job", read("job.a3m"))) == 2
        @test length(export_jobs("jobs", read_ranking("screen"), "colabfold"; best = 2).file) == 2
    end

    @testset "a context is shared, copied and reset" begin
        context = Coevo.Context(top = 1, max_passes = 500)
        scores = score_columns(joined(first_pair()))
        @test interaction(scores; context) == interaction(scores; top = 1)
        other = Coevo.reset!(copy(context; theta = 0.5), :top)
        @test Coevo.reset!(context)[:max_passes] == "1000"
        @test (other[:top], other[:max_passes], other[:theta]) == ("4", "500", "0.5")
        @test_throws CoevoError Coevo.Context(top = 0)
        other = Coevo.Context(cross_fit = true, lengths = [3, 4])
        @test (other[:cross_fit], other[:lengths]) == ("yes", "3,4")
        @test haskey(Coevo.options(), :max_memory)
    end

    @testset "bad input throws the library's message" begin
        error = thrown_by(() -> read_alignment("ragged.fasta"))
        @test error.kind == :format
        @test startswith(error.message, "ragged.fasta")
        @test occursin(error.message, read("ragged.txt", String))
        @test thrown_by(() -> read_alignment("absent")).kind == :io
        error = thrown_by(() -> read_alignment("families/P1.fasta"; max_memory = "lots"))
        @test occursin("`max_memory`", error.message)
        error = thrown_by(() -> Coevo.Context(max_memry = 1))
        @test startswith(error.message, "there is no option max_memry;")
        error = thrown_by(() -> contacts(read_ranking("screen"), 7))
        @test error.message == "the argument index cannot be 7; give 1 to 6"
    end

    @testset "callbacks hear, cancel and may throw" begin
        families, notes = read_families("families"), String[]
        pair = joined(match_rows(families[1:2]; log = (level, text) -> push!(notes, text)))
        @test any(contains("unique"), notes)
        @test thrown_by(() -> score_columns(pair; progress = (_...) -> false)).kind == :cancelled
        @test_throws DomainError score_columns(pair; progress = (_...) -> sqrt(-1))
        Base.exit_on_sigint(false)
        press_ctrl_c(_...) = (@ccall(kill(getpid()::Cint, 2::Cint)::Cint); Libc.systemsleep(0.2))
        @test_throws InterruptException score_columns(pair; progress = press_ctrl_c)
        @test_logs (:warn, r"converge") score_columns(pair; max_passes = 1, tolerance = :tight)
    end

    @testset "Julia's OpenBLAS and the library's live side by side" begin
        BLAS.set_num_threads(2)
        threads, matrix = blas_threads(), reshape(sin.((1:90000) .^ 2), 300, 300) + 100I
        scores = score_columns(joined(first_pair()); method = :gaussian, threads = 1)
        run(pipeline(`coevo couplings joined.fasta --method gaussian`;
                     stdout = "gaussian.tsv", stderr = devnull))
        best = parse(Float64, split(readlines("gaussian.tsv")[2])[5])
        @test maximum(Matrix(scores)) ≈ best atol = 1e-4
        @test !isempty(threads) && blas_threads() == threads
        @test matrix * inv(matrix) ≈ I
    end
end
