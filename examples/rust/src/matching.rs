//! Which rows of several families belong together.
use crate::handle::{c_path, c_text, text};
use crate::{sys, Alignment, Context, Result, Table};
use std::borrow::Cow;
use std::path::Path;

handle! {
    /// Who went with whom, by which rule, and who was left out.
    pub Matching(coevo_matching, coevo_matching_free)
}
writable!(Matching, coevo_matching_write);

impl Matching {
    /// Matches rows by the option `match`.
    pub fn compute<'a>(
        ctx: &mut Context,
        families: impl IntoIterator<Item = &'a Alignment>,
    ) -> Result<Self> {
        let families: Vec<_> = families.into_iter().map(Alignment::as_ptr).collect();
        let count = families.len() as i64;
        unsafe { ctx.make(|ctx, out| sys::coevo_matching_new(ctx, families.as_ptr(), count, out)) }
    }

    /// The number of rows that the joined alignment has.
    pub fn row_count(&self) -> usize {
        unsafe { sys::coevo_matching_row_count(self.as_ptr()) as usize }
    }

    /// The number of families that were matched.
    pub fn family_count(&self) -> usize {
        unsafe { sys::coevo_matching_family_count(self.as_ptr()) as usize }
    }

    /// Joined rows x families: the row taken from each family, or -1 where gaps stand in for one.
    pub fn row_indices(&self) -> &[i64] {
        let count = self.row_count() * self.family_count();
        unsafe { std::slice::from_raw_parts(sys::coevo_matching_row_indices(self.as_ptr()), count) }
    }

    /// The rule that was applied.
    pub fn rule(&self) -> Cow<'_, str> {
        unsafe { text(sys::coevo_matching_rule(self.as_ptr())) }
    }

    /// Who went with whom: `id_a`, `id_b`, `species`, `rule` and more.
    pub fn pairs(&self, ctx: &mut Context) -> Result<Table> {
        unsafe { ctx.make(|ctx, out| sys::coevo_matching_pairs(ctx, self.as_ptr(), out)) }
    }

    /// How many rows of each family were matched, and why the others were not.
    pub fn summary(&self, ctx: &mut Context) -> Result<Table> {
        unsafe { ctx.make(|ctx, out| sys::coevo_matching_summary(ctx, self.as_ptr(), out)) }
    }

    /// Writes the job that folds the complex: "colabfold", "alphafold3" or "boltz".
    pub fn write_job(&self, ctx: &mut Context, format: &str, path: impl AsRef<Path>) -> Result<()> {
        let (format, path) = (c_text(format)?, c_path(path)?);
        ctx.call(|ctx| unsafe {
            sys::coevo_folding_write(ctx, self.as_ptr(), format.as_ptr(), path.as_ptr())
        })
    }

    /// The matched rows, side by side.
    pub fn join(&self, ctx: &mut Context) -> Result<Alignment> {
        unsafe { ctx.make(|ctx, out| sys::coevo_matching_join(ctx, self.as_ptr(), out)) }
    }
}
