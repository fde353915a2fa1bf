//! The screen: every pair of families, ranked by its evidence.
use crate::handle::c_path;
use crate::{sys, Alignment, Context, Result, Table};
use std::path::Path;
use std::ptr::null;

handle! {
    /// The result of a screen.
    pub Ranking(coevo_ranking, coevo_ranking_free)
}
writable!(Ranking, coevo_ranking_write);

impl Ranking {
    /// Screens all pairs. With a `folder`, results are stored there and a stopped screen resumes.
    pub fn compute<'a>(
        ctx: &mut Context,
        families: impl IntoIterator<Item = &'a Alignment>,
        folder: Option<&Path>,
    ) -> Result<Self> {
        let families: Vec<_> = families.into_iter().map(Alignment::as_ptr).collect();
        let count = families.len() as i64;
        let folder = folder.map(c_path).transpose()?;
        let folder = folder.as_ref().map_or(null(), |folder| folder.as_ptr());
        unsafe {
            ctx.make(|ctx, out| {
                sys::coevo_ranking_compute(ctx, families.as_ptr(), count, null(), folder, out)
            })
        }
    }

    /// Opens the finished screen in a folder.
    pub fn read(ctx: &mut Context, folder: impl AsRef<Path>) -> Result<Self> {
        let folder = c_path(folder)?;
        unsafe { ctx.make(|ctx, out| sys::coevo_ranking_read(ctx, folder.as_ptr(), out)) }
    }

    /// All pairs, best first: `family_a`, `family_b`, `score` and more.
    pub fn table(&self, ctx: &mut Context) -> Result<Table> {
        unsafe {
            let count = sys::coevo_ranking_pair_count(self.as_ptr());
            ctx.make(|ctx, out| sys::coevo_ranking_table(ctx, self.as_ptr(), count, out))
        }
    }

    /// The best residue pairs of the pair in row `index` of the table.
    pub fn contacts(&self, ctx: &mut Context, index: usize) -> Result<Table> {
        let index = index as i64;
        unsafe { ctx.make(|ctx, out| sys::coevo_ranking_contacts(ctx, self.as_ptr(), index, out)) }
    }
}
