//! The safe layer, against the results of the installed `coevo` program.
use coevo::{Alignment, Context, ErrorKind, Families, Matching, Potts, Ranking, Result, Scores};
use coevo::{Evaluation, Level, PairList, Report, Sieve, Simulation, Structure, Truth, STATES};
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::path::Path;
use std::process::Command;
use std::sync::{mpsc, Once};
use std::{env, fs, thread};

/// A context, with the current folder set to one that holds the program's inputs and results.
fn start() -> Result<Context> {
    static FIXTURE: Once = Once::new();
    FIXTURE.call_once(|| {
        let folder = concat!(env!("CARGO_TARGET_TMPDIR"), "/fixture");
        fs::remove_dir_all(folder).ok();
        let script = "../../tests/embedding/make_fixture.sh";
        assert!(Command::new(script).arg(folder).status().unwrap().success());
        env::set_current_dir(folder).unwrap();
    });
    Context::new()
}

fn content(path: &str) -> Vec<u8> {
    fs::read(path).unwrap()
}

fn first_pair(ctx: &mut Context) -> Result<Matching> {
    let a = Alignment::read(ctx, "families/P1.fasta")?;
    let b = Alignment::from_bytes(ctx, "P2", &content("families/P2.fasta"))?;
    Matching::compute(ctx, [&a, &b])
}

#[test]
fn screen_equals_the_programs() -> Result<()> {
    let ctx = &mut start()?;
    let families = Families::read(ctx, ["families"])?;
    assert_eq!(families[3].name(), "P4");
    let ranking = Ranking::compute(ctx, &families, Some("stored".as_ref()))?;
    assert_eq!(ranking.to_bytes(ctx, "tsv")?, content("screen/ranking.tsv"));
    let contacts = Ranking::read(ctx, "stored")?.to_bytes(ctx, "contacts")?;
    assert_eq!(contacts, content("screen/contacts.tsv"));

    let (pairs, contacts) = (ranking.table(ctx)?, ranking.contacts(ctx, 0)?);
    assert_eq!(pairs.column_names()[..3], ["family_a", "family_b", "score"]);
    let partner = &pairs.texts("family_b").unwrap()[0];
    assert_eq!(&contacts.texts("family_b").unwrap()[0], partner);
    assert!(pairs.numbers("family_a").is_none() && pairs.texts("absent").is_none());
    assert!(ranking.contacts(ctx, usize::MAX).is_err());
    Ok(())
}

#[test]
fn matching_and_scores_equal_the_programs() -> Result<()> {
    let ctx = &mut start()?;
    let matching = first_pair(ctx)?;
    assert_eq!((&*matching.rule(), matching.row_count()), ("unique", 300));
    assert_eq!(
        matching.pairs(ctx)?.to_bytes(ctx, "tsv")?,
        content("pairs.tsv")
    );
    assert_eq!(
        matching.summary(ctx)?.numbers("matched").unwrap(),
        [300.0; 2]
    );

    assert_eq!(matching.to_bytes(ctx, "fasta")?, content("joined.fasta"));
    let joined = matching.join(ctx)?;
    let second = joined.extract(ctx, 1)?.to_bytes(ctx, "fasta")?;
    assert_eq!(second, content("families/P2.fasta"));
    assert_eq!(joined.family_names(), ["P1", "P2"]);
    assert_eq!(joined.columns(ctx)?.row_count(), 48);
    let plan = Scores::plan(ctx, &joined)?;
    assert_eq!(plan.numbers("columns").unwrap()[0], 48.0);
    let scores = Scores::compute(ctx, &joined)?;
    assert!(scores.converged() && (0.0..1.0).contains(&scores.theta()));
    assert_eq!(scores.to_bytes(ctx, "tsv")?, content("couplings.tsv"));
    let best = scores.table(ctx)?.numbers("score").unwrap()[0];
    assert_eq!(scores.matrix(ctx)?.into_iter().reduce(f64::max), Some(best));
    assert!(scores.interaction(ctx, 0, 1)? <= best);
    Ok(())
}

#[test]
fn alignments_are_described_filtered_and_annotated() -> Result<()> {
    let ctx = &mut start()?;
    let described = Alignment::describe_files(ctx, ["families"])?;
    assert_eq!(described.to_bytes(ctx, "tsv")?, content("info.tsv"));
    let gappy = Alignment::from_bytes(ctx, "gappy", b">x\nA-\n>y\nC-\n")?;
    assert_eq!(gappy.filter(ctx)?.column_count(), 1);
    let mut a = Alignment::from_states(ctx, "a", &["x", "y"], &[1, 2, 2, 1])?;
    let mut b = Alignment::from_states(ctx, "b", &["u", "v"], &[1, 2, 2, 1])?;
    for family in [&mut a, &mut b] {
        family.set_species(ctx, b"id\tspecies\nx\tone\ny\ttwo\nu\ttwo\nv\tone\n")?;
    }
    assert_eq!(a.describe(ctx)?.numbers("species").unwrap(), [2.0]);
    assert_eq!(
        Matching::compute(ctx, [&a, &b])?.row_indices(),
        [0, 1, 1, 0]
    );
    a.set_known_pairs(ctx, b"id_a\tid_b\nx\tv\n")?;
    assert!(a.set_known_pairs(ctx, b"other\nx\n").is_err());
    Ok(())
}

#[test]
fn model_from_arrays_gives_its_energies() -> Result<()> {
    let ctx = &mut start()?;
    let (mut fields, mut couplings) = ([0.0; 2 * STATES], [0.0; STATES * STATES]);
    fields[1] = 0.5;
    couplings[STATES + 2] = 2.0;
    let mut potts = Potts::from_arrays(ctx, &[2], &fields, &couplings)?;
    let rows = Alignment::from_states(ctx, "rows", &["x", "y"], &[1, 2, 2, 1])?;
    assert_eq!(rows.rows(ctx)?.texts("id").unwrap(), ["x", "y"]);
    assert_eq!(coevo::alphabet()[usize::from(rows.states()[1])], b'D');
    assert_eq!(potts.energies(ctx, &rows)?, [-2.5, 0.0]);
    assert_eq!(potts.fields(ctx)?, fields);
    assert_eq!(potts.pair_couplings(ctx, 1, 0)?[2 * STATES + 1], 2.0);
    let split = Potts::from_arrays(ctx, &[1, 1], &fields, &couplings)?;
    assert_eq!(split.family_names(), ["1", "2"]);
    assert_eq!(split.energies_between(ctx, &rows, 0, 1)?, [-2.0, 0.0]);

    potts.set_gauge(ctx, "zero-sum")?;
    let shifted = potts.energies(ctx, &rows)?;
    assert!(shifted[1] != 0.0 && (shifted[1] - shifted[0] - 2.5).abs() < 1e-5);
    assert!(Potts::from_arrays(ctx, &[3], &fields, &couplings).is_err());
    assert!(Alignment::from_states(ctx, "rows", &["x", "y"], &[1, 2, 2]).is_err());
    Ok(())
}

#[test]
fn fitted_model_is_saved_and_sampled() -> Result<()> {
    let ctx = &mut start()?;
    let family = Alignment::read(ctx, "families/P1.fasta")?;
    let mut allowed = [false; 24 * 24];
    (allowed[1], allowed[24]) = (true, true);
    let potts = Potts::fit_masked(ctx, &family, &allowed)?;
    assert_ne!(potts.pair_couplings(ctx, 0, 1)?[0], 0.0);
    assert_eq!(potts.pair_couplings(ctx, 0, 2)?[0], 0.0);
    let bytes = potts.to_bytes(ctx, "coevo")?;
    assert_eq!(
        Potts::from_bytes(ctx, &bytes)?.fields(ctx)?,
        potts.fields(ctx)?
    );
    potts.write(ctx, "coevo", "model")?;
    assert_eq!(
        Potts::read(ctx, "model")?.couplings(ctx)?,
        potts.couplings(ctx)?
    );
    ctx.set_number("sweeps", 5.0)?;
    assert_eq!(ctx.get("sweeps").as_deref(), Some("5"));
    assert_eq!(potts.sample(ctx, 7)?.row_count(), 7);
    Ok(())
}

#[test]
fn verdict_of_a_model_is_the_screens() -> Result<()> {
    let ctx = &mut start()?;
    let joined = first_pair(ctx)?.join(ctx)?;
    let scores = Potts::fit(ctx, &joined)?.scores(ctx)?;
    assert_eq!(joined.first_columns(), [0, 24]);
    assert_eq!(scores.first_columns(), [0, 24]);
    assert!(scores.norms(ctx)?.iter().all(|&norm| norm >= 0.0));
    let best = scores.table(ctx)?.numbers("confidence").unwrap()[0];
    assert!(scores.confidences(ctx)?.contains(&best));

    let families = Families::read(ctx, ["families/P1.fasta", "families/P2.fasta"])?;
    let pairs = Ranking::compute(ctx, &families, None)?.table(ctx)?;
    let verdict = scores.verdict(ctx, 0, 1)?;
    let rows: f64 = scores.row_weights(ctx)?.iter().sum();
    for (found, name) in [
        (verdict.score(), "score"),
        (verdict.evidence(), "evidence"),
        (verdict.p_value(), "p_value"),
        (rows, "effective_sequences"),
        (scores.effective_sequences(), "effective_sequences"),
    ] {
        let wanted = pairs.numbers(name).unwrap()[0];
        assert!((found - wanted).abs() < 1e-3, "{name}");
    }
    assert_eq!(verdict.note(), pairs.texts("note").unwrap()[0]);
    assert_eq!(coevo::q_values(ctx, &[0.25, 0.0625], 2)?, [0.25, 0.125]);
    Ok(())
}

#[test]
fn mutations_equal_the_programs() -> Result<()> {
    let ctx = &mut start()?;
    let joined = first_pair(ctx)?.join(ctx)?;
    let potts = Potts::fit(ctx, &joined)?;
    assert_eq!(potts.first_columns(), [0, 24]);
    let table = potts.mutations(ctx)?;
    assert_eq!(table.to_bytes(ctx, "tsv")?, content("mutations.tsv"));
    assert!(table.is_integer("column") && !table.is_integer("effect"));
    let effects = potts.substitution_effects(ctx, &joined.states()[..48])?;
    let first = |name| table.numbers(name).unwrap()[0];
    assert!(effects.whole.contains(&first("effect")));
    assert!(effects.interface.contains(&first("interface_effect")));
    assert!(potts.substitution_effects(ctx, &[0]).is_err());
    Ok(())
}

#[test]
fn sieve_equals_the_programs_and_feeds_a_screen() -> Result<()> {
    let ctx = &mut start()?;
    let families = Families::read(ctx, ["families"])?;
    assert_eq!(Sieve::plan(ctx, &families)?.row_count(), 4);
    ctx.set("keep", 3)?;
    Sieve::prepare(ctx, &families, Some("sketches".as_ref()))?;
    let pairs = Sieve::open(ctx, "sketches")?
        .pairs(ctx)?
        .to_bytes(ctx, "tsv")?;
    assert_eq!(pairs, content("sieve.tsv"));
    let list = PairList::from_bytes(ctx, &pairs)?;
    let ranking = Ranking::compute_pairs(ctx, &families, Some(&list), None)?;
    assert_eq!(ranking.table(ctx)?.row_count(), 3);
    Ok(())
}

#[test]
fn shards_are_planned_and_merged() -> Result<()> {
    let ctx = &mut start()?;
    let families = Families::read(ctx, ["families"])?;
    let listed = PairList::read(ctx, "interactions.tsv")?;
    assert_eq!(
        Ranking::plan(ctx, &families, Some(&listed), None)?.row_count(),
        4
    );
    let mut shards = Vec::new();
    for shard in ["1/2", "2/2"] {
        ctx.set("shard", shard)?;
        let bytes = Ranking::compute(ctx, &families, None)?.to_bytes(ctx, "store")?;
        shards.push(Ranking::from_bytes(ctx, &bytes)?);
    }
    let whole = Ranking::merge(ctx, &shards, None)?;
    assert_eq!(whole.to_bytes(ctx, "tsv")?, content("screen/ranking.tsv"));
    assert_eq!(
        (whole.pair_count(), whole.first(ctx, 2)?.row_count()),
        (6, 2)
    );
    Ok(())
}

#[test]
fn evaluation_equals_the_programs() -> Result<()> {
    let ctx = &mut start()?;
    let ranking = Ranking::read(ctx, "screen")?;
    let (pairs, contacts) = ("interactions.tsv", "contacts.tsv");
    for truth in [
        Truth::read(ctx, Some(pairs.as_ref()), Some(contacts.as_ref()))?,
        Truth::from_bytes(ctx, Some(&content(pairs)), Some(&content(contacts)))?,
    ] {
        let evaluation = Evaluation::compute(ctx, &ranking, &truth)?;
        let metrics = evaluation.table(ctx, "metrics")?;
        assert_eq!(metrics.to_bytes(ctx, "tsv")?, content("metrics.tsv"));
        let of_file = Evaluation::of_files(ctx, Some("screen/ranking.tsv".as_ref()), None, &truth)?;
        assert_eq!(of_file.metric("auc"), evaluation.metric("auc"));
        let backwards = b"family_a\tfamily_b\tscore\nP1\tP3\t2\nP1\tP2\t1\n";
        let of_bytes = Evaluation::of_bytes(ctx, Some(backwards), None, &truth)?;
        assert_eq!(of_bytes.metric("auc"), 0.0);
    }
    Ok(())
}

#[test]
fn structure_places_families_and_is_a_template() -> Result<()> {
    let ctx = &mut start()?;
    let families = Families::read(ctx, ["placed"])?;
    let mut structure = Structure::read(ctx, "chains.pdb")?;
    let truth = Truth::from_alignments(ctx, &structure, &families)?;
    assert_eq!(truth.touches("A", 3, "B", 3), Some(true));
    assert_eq!(truth.touches("A", 0, "B", 9), Some(false));
    let ranking = Ranking::compute(ctx, &families, None)?;
    let truth = Truth::from_ranking(ctx, &structure, &ranking)?;
    assert_eq!(truth.interacts("A", "B"), Some(true));
    structure.read_chains(ctx, "chains.tsv")?;
    let truth = Truth::from_alignments(ctx, &structure, [])?;
    assert_eq!(truth.interacts("X", "Y"), Some(true));
    structure.set_chains(ctx, b"family\tchain\nU\tA\nV\tB\n")?;
    let truth = Truth::from_alignments(ctx, &structure, [])?;
    assert_eq!(truth.interacts("X", "Y"), None);

    ctx.set("proteins", 3)?;
    ctx.set("sequences", 9)?;
    let structure = Structure::from_bytes(ctx, &content("chains.pdb"))?;
    let made = Simulation::from_template(ctx, &families[0], &structure)?;
    assert_eq!(made.family_count(), 3);
    assert_eq!(made.family(ctx, 0)?.column_count(), 12);
    Ok(())
}

#[test]
fn simulation_equals_the_programs() -> Result<()> {
    let ctx = &mut start()?;
    ctx.set("proteins", 4)?;
    ctx.set("protein-length", 24)?;
    ctx.set("sequences", 300)?;
    ctx.set("sweeps", 20)?;
    assert!(Simulation::check_folder(ctx, "ragged.fasta").is_err());
    let simulation = Simulation::compute(ctx)?;
    simulation.save(ctx, "simulated")?;
    let family = content("simulated/families/P3.fasta");
    assert_eq!(family, content("families/P3.fasta"));
    assert_eq!(simulation.partners(ctx)?.row_count(), 4 * 300);
    let pairs = simulation.truth().table(ctx, "interactions")?;
    assert_eq!(pairs.to_bytes(ctx, "tsv")?, content("interactions.tsv"));
    Ok(())
}

#[test]
fn report_is_a_page_and_figures() -> Result<()> {
    let ctx = &mut start()?;
    let ranking = Ranking::read(ctx, "screen")?;
    let report = Report::compute(ctx, &ranking, None)?;
    report.save(ctx, "report")?;
    assert_eq!(report.to_bytes(ctx, "html")?, content("report/report.html"));
    let first = format!("report/figures/{}.svg", report.figure_names()[0]);
    assert_eq!(report.figure(ctx, 0)?, content(&first));
    assert!(report.figure(ctx, usize::MAX).is_err());
    Ok(())
}

#[test]
fn unfinished_screen_opens() -> Result<()> {
    let ctx = &mut start()?;
    let families = Families::read(ctx, ["families"])?;
    let mut cancelling = ctx.try_clone()?;
    cancelling.on_progress(|_, _| !Path::new("cut/screen.store").exists());
    assert!(Ranking::compute(&mut cancelling, &families, Some("cut".as_ref())).is_err());
    assert!(Ranking::read_partial(ctx, "cut")?.pending_count() > 0);
    Ok(())
}

#[test]
fn folding_job_reads_back_as_its_families() -> Result<()> {
    let ctx = &mut start()?;
    first_pair(ctx)?.write_job(ctx, "colabfold", "job.a3m")?;
    assert_eq!(
        Families::from_bytes(ctx, "job", &content("job.a3m"))?.len(),
        2
    );
    let jobs = Ranking::read(ctx, "screen")?.export_jobs(ctx, [], 2, "colabfold", "jobs")?;
    assert_eq!(jobs.row_count(), 2);
    Ok(())
}

#[test]
fn context_is_cloned_and_reset() -> Result<()> {
    let mut ctx = start()?;
    ctx.set("top", 7)?;
    let mut clone = ctx.try_clone()?;
    ctx.reset(None)?;
    assert_eq!(ctx.get("top").as_deref(), Some("4"));
    drop(ctx);
    first_pair(&mut clone)?;
    assert_eq!(clone.get("top").as_deref(), Some("7"));
    clone.reset(Some("top"))?;
    assert_eq!(clone.get("top").as_deref(), Some("4"));
    Ok(())
}

#[test]
fn bad_input_gives_the_librarys_message() -> Result<()> {
    let ctx = &mut start()?;
    let error = Alignment::read(ctx, "ragged.fasta").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Format);
    assert!(error.to_string().starts_with("ragged.fasta"));
    assert!(String::from_utf8_lossy(&content("ragged.txt")).contains(&error.to_string()));
    assert_eq!(
        Alignment::read(ctx, "absent").unwrap_err().kind(),
        ErrorKind::Io
    );
    assert_eq!(
        ctx.set("theta", "0\0").unwrap_err().kind(),
        ErrorKind::Argument
    );
    Ok(())
}

#[test]
fn closures_hear_notes_and_cancel() -> Result<()> {
    let ctx = &mut start()?;
    let (sender, notes) = mpsc::channel();
    ctx.on_log(move |level, text| sender.send((level, text.contains("unique"))).unwrap());
    let joined = first_pair(ctx)?.join(ctx)?;
    assert!(notes.try_iter().any(|note| note == (Level::Note, true)));
    ctx.on_progress(|_, _| false);
    assert_eq!(
        Scores::compute(ctx, &joined).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
    Ok(())
}

#[test]
fn panic_in_a_closure_resumes_after_the_call() -> Result<()> {
    let ctx = &mut start()?;
    let joined = first_pair(ctx)?.join(ctx)?;
    ctx.on_progress(|_, _| panic!("in progress"));
    let panic = catch_unwind(AssertUnwindSafe(|| Scores::compute(ctx, &joined))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"in progress"));

    ctx.on_progress(|_, _| true);
    ctx.on_log(|_, _| panic!("in log"));
    let panic = catch_unwind(AssertUnwindSafe(|| first_pair(ctx))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"in log"));

    ctx.on_log(|_, _| ());
    Scores::compute(ctx, &joined).map(drop)
}

#[test]
fn threads_share_a_handle_and_each_moves_its_context() -> Result<()> {
    let ctx = &mut start()?;
    let joined = &first_pair(ctx)?.join(ctx)?;
    thread::scope(|scope| {
        for mut ctx in [Context::new()?, Context::new()?] {
            scope.spawn(move || {
                let scores = Scores::compute(&mut ctx, joined).unwrap();
                assert_eq!(
                    scores.to_bytes(&mut ctx, "tsv").unwrap(),
                    content("couplings.tsv")
                );
            });
        }
        Ok(())
    })
}

#[test]
fn library_has_the_crates_version() {
    assert_eq!(coevo::version(), env!("CARGO_PKG_VERSION"));
    assert!(coevo::version_number() > 0 && !coevo::options()["max-memory"].is_empty());
}
