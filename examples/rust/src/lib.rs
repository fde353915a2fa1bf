//! Which proteins bind each other, and at which residues, from alignments alone.
//!
//! This is a safe layer over libcoevo. Each method has the contract of the C function of the same
//! name; [`sys`] has the whole C interface.
//!
//! ```no_run
//! use coevo::{Context, Families, Ranking};
//!
//! let mut ctx = Context::new()?;
//! ctx.set("threads", 2)?;
//! let families = Families::read(&mut ctx, ["families"])?;
//! let table = Ranking::compute(&mut ctx, &families, None)?.table(&mut ctx)?;
//! println!("{:?}", table.numbers("score"));
//! # Ok::<(), coevo::Error>(())
//! ```
#![warn(missing_docs, unsafe_op_in_unsafe_fn)]

#[macro_use]
mod handle;

mod alignment;
mod context;
mod error;
mod evaluation;
mod matching;
mod potts;
mod ranking;
mod report;
mod scores;
mod sieve;
mod simulation;
mod table;
mod verdict;

/// The C interface. `tools/update-abi.sh` generates it from the header.
#[allow(missing_docs, non_camel_case_types, non_upper_case_globals)]
pub mod sys;

pub use alignment::{Alignment, Families};
pub use context::{options, Context, Level};
pub use error::{Error, ErrorKind, Result};
pub use evaluation::{Evaluation, Structure, Truth};
pub use matching::Matching;
pub use potts::{Effects, Potts};
pub use ranking::{PairList, Ranking};
pub use report::Report;
pub use scores::Scores;
pub use sieve::Sieve;
pub use simulation::Simulation;
pub use table::Table;
pub use verdict::{q_values, Verdict};

/// The number of states: 20 amino acids and the gap.
pub const STATES: usize = sys::COEVO_STATES as usize;

/// The letter of each state, in order.
pub fn alphabet() -> &'static [u8] {
    &sys::COEVO_ALPHABET[..STATES]
}

/// The version of the loaded library.
pub fn version() -> String {
    // SAFETY: the library returns a static string.
    unsafe { handle::text(sys::coevo_version()).into_owned() }
}

/// That version as one number, which grows with each release.
pub fn version_number() -> i32 {
    unsafe { sys::coevo_version_number() }
}
