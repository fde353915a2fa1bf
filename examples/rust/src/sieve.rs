//! The cheap first stage of a large screen.
use crate::handle::{c_path, or_null};
use crate::{sys, Alignment, Context, Result, Table};
use std::path::Path;

handle! {
    /// The sketches of a set of families.
    pub Sieve(coevo_sieve, coevo_sieve_free)
}

impl Sieve {
    /// Sketches each family. In a `folder`, the work is kept and shared between processes.
    pub fn prepare<'a>(
        ctx: &mut Context,
        families: impl IntoIterator<Item = &'a Alignment>,
        folder: Option<&Path>,
    ) -> Result<Self> {
        let families: Vec<_> = families.into_iter().map(Alignment::as_ptr).collect();
        let (array, count) = (families.as_ptr(), families.len() as i64);
        let folder = folder.map(c_path).transpose()?;
        let folder = or_null(&folder);
        unsafe { ctx.make(|ctx, out| sys::coevo_sieve_new(ctx, array, count, folder, out)) }
    }

    /// Opens the sketches that [`prepare`](Self::prepare) left in a folder.
    pub fn open(ctx: &mut Context, folder: impl AsRef<Path>) -> Result<Self> {
        let folder = c_path(folder)?;
        unsafe { ctx.make(|ctx, out| sys::coevo_sieve_open(ctx, folder.as_ptr(), out)) }
    }

    /// What each family would cost, without doing any of it.
    pub fn plan<'a>(
        ctx: &mut Context,
        families: impl IntoIterator<Item = &'a Alignment>,
    ) -> Result<Table> {
        let families: Vec<_> = families.into_iter().map(Alignment::as_ptr).collect();
        let (array, count) = (families.as_ptr(), families.len() as i64);
        unsafe { ctx.make(|ctx, out| sys::coevo_sieve_plan(ctx, array, count, out)) }
    }

    /// The best pairs, best first: as many as the option `keep` says.
    pub fn pairs(&self, ctx: &mut Context) -> Result<Table> {
        unsafe { ctx.make(|ctx, out| sys::coevo_sieve_pairs(ctx, self.as_ptr(), out)) }
    }
}
