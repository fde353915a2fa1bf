//! From alignment files to a ranking of protein pairs: `cargo run --example screen -- families/`
use coevo::{Context, Families, Ranking};
use std::process::ExitCode;

fn screen() -> Result<(), Box<dyn std::error::Error>> {
    let mut ctx = Context::new()?;
    ctx.on_log(|_, message| eprintln!("{message}"));

    let families = Families::read(&mut ctx, std::env::args_os().skip(1))?;
    let table = Ranking::compute(&mut ctx, &families, None)?.table(&mut ctx)?;

    let first = table.texts("family_a").ok_or("no family_a")?;
    let second = table.texts("family_b").ok_or("no family_b")?;
    let scores = table.numbers("score").ok_or("no score")?;
    for ((a, b), score) in first.iter().zip(&second).zip(scores) {
        println!("{a}\t{b}\t{score:.6}");
    }
    Ok(())
}

fn main() -> ExitCode {
    if std::env::args_os().len() < 2 {
        eprintln!("usage: screen FILE_OR_FOLDER...");
        return ExitCode::from(2);
    }
    if let Err(error) = screen() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
