//! The screen: every pair of families, ranked by its evidence.
use crate::handle::{c_count, c_path, c_text, or_null, sized};
use crate::{sys, Alignment, Context, Result, Table};
use std::path::Path;
use std::ptr::null;

handle! {
    /// The result of a screen.
    pub Ranking(coevo_ranking, coevo_ranking_free)
}
writable!(Ranking, coevo_ranking_write);

handle! {
    /// The pairs of families to screen.
    pub PairList(coevo_pair_list, coevo_pair_list_free)
}

impl PairList {
    /// Reads a table of `family_a` and `family_b`.
    pub fn read(ctx: &mut Context, path: impl AsRef<Path>) -> Result<Self> {
        let path = c_path(path)?;
        unsafe { ctx.make(|ctx, out| sys::coevo_pair_list_read(ctx, path.as_ptr(), out)) }
    }

    /// Reads the bytes that such a file would hold, such as a sieve's pairs as "tsv".
    pub fn from_bytes(ctx: &mut Context, bytes: &[u8]) -> Result<Self> {
        let (data, size) = sized(bytes);
        unsafe { ctx.make(|ctx, out| sys::coevo_pair_list_read_memory(ctx, data, size, out)) }
    }
}

impl Ranking {
    /// Screens all pairs. With a `folder`, results are stored there and a stopped screen resumes.
    pub fn compute<'a>(
        ctx: &mut Context,
        families: impl IntoIterator<Item = &'a Alignment>,
        folder: Option<&Path>,
    ) -> Result<Self> {
        Self::compute_pairs(ctx, families, None, folder)
    }

    /// As [`compute`](Self::compute), for the listed pairs if there is a list.
    pub fn compute_pairs<'a>(
        ctx: &mut Context,
        families: impl IntoIterator<Item = &'a Alignment>,
        pairs: Option<&PairList>,
        folder: Option<&Path>,
    ) -> Result<Self> {
        let families: Vec<_> = families.into_iter().map(Alignment::as_ptr).collect();
        let (count, pairs) = (
            families.len() as i64,
            pairs.map_or(null(), PairList::as_ptr),
        );
        let folder = folder.map(c_path).transpose()?;
        let folder = or_null(&folder);
        unsafe {
            ctx.make(|ctx, out| {
                sys::coevo_ranking_compute(ctx, families.as_ptr(), count, pairs, folder, out)
            })
        }
    }

    /// What [`compute_pairs`](Self::compute_pairs) would do: each pair's rows, memory and time.
    pub fn plan<'a>(
        ctx: &mut Context,
        families: impl IntoIterator<Item = &'a Alignment>,
        pairs: Option<&PairList>,
        folder: Option<&Path>,
    ) -> Result<Table> {
        let families: Vec<_> = families.into_iter().map(Alignment::as_ptr).collect();
        let (array, count) = (families.as_ptr(), families.len() as i64);
        let pairs = pairs.map_or(null(), PairList::as_ptr);
        let folder = folder.map(c_path).transpose()?;
        let folder = or_null(&folder);
        unsafe {
            ctx.make(|ctx, out| sys::coevo_ranking_plan(ctx, array, count, pairs, folder, out))
        }
    }

    /// Joins the shards of one screen into the result of a single run.
    pub fn merge<'a>(
        ctx: &mut Context,
        shards: impl IntoIterator<Item = &'a Ranking>,
        folder: Option<&Path>,
    ) -> Result<Self> {
        let shards: Vec<_> = shards.into_iter().map(Self::as_ptr).collect();
        let (array, count) = (shards.as_ptr(), shards.len() as i64);
        let folder = folder.map(c_path).transpose()?;
        let folder = or_null(&folder);
        unsafe { ctx.make(|ctx, out| sys::coevo_ranking_merge(ctx, array, count, folder, out)) }
    }

    /// Opens the finished screen in a folder.
    pub fn read(ctx: &mut Context, folder: impl AsRef<Path>) -> Result<Self> {
        let folder = c_path(folder)?;
        unsafe { ctx.make(|ctx, out| sys::coevo_ranking_read(ctx, folder.as_ptr(), out)) }
    }

    /// Opens the screen in a folder, although it is unfinished or still running.
    pub fn read_partial(ctx: &mut Context, folder: impl AsRef<Path>) -> Result<Self> {
        let folder = c_path(folder)?;
        unsafe { ctx.make(|ctx, out| sys::coevo_ranking_read_partial(ctx, folder.as_ptr(), out)) }
    }

    /// Reads a ranking that was written as "store".
    pub fn from_bytes(ctx: &mut Context, bytes: &[u8]) -> Result<Self> {
        let (data, size) = sized(bytes);
        unsafe { ctx.make(|ctx, out| sys::coevo_ranking_read_memory(ctx, data, size, out)) }
    }

    /// The number of pairs, scored or not.
    pub fn pair_count(&self) -> usize {
        unsafe { sys::coevo_ranking_pair_count(self.as_ptr()) as usize }
    }

    /// How many pairs of an unfinished screen are still to do.
    pub fn pending_count(&self) -> usize {
        unsafe { sys::coevo_ranking_pending_count(self.as_ptr()) as usize }
    }

    /// Writes a "colabfold", "alphafold3" or "boltz" job for each of the `best` pairs, and lists
    /// them. With no `families`, they are read again from the screen's files.
    pub fn export_jobs<'a>(
        &self,
        ctx: &mut Context,
        families: impl IntoIterator<Item = &'a Alignment>,
        best: usize,
        format: &str,
        folder: impl AsRef<Path>,
    ) -> Result<Table> {
        let families: Vec<_> = families.into_iter().map(Alignment::as_ptr).collect();
        let (count, best) = (families.len() as i64, c_count(best));
        let array = if count > 0 { families.as_ptr() } else { null() };
        let (format, folder) = (c_text(format)?, c_path(folder)?);
        let (ranking, format, folder) = (self.as_ptr(), format.as_ptr(), folder.as_ptr());
        unsafe {
            ctx.make(|ctx, out| {
                sys::coevo_folding_export(ctx, ranking, array, count, best, format, folder, out)
            })
        }
    }

    /// All pairs, best first: `family_a`, `family_b`, `score` and more.
    pub fn table(&self, ctx: &mut Context) -> Result<Table> {
        self.first(ctx, self.pair_count())
    }

    /// The first rows of that table.
    pub fn first(&self, ctx: &mut Context, most: usize) -> Result<Table> {
        let most = c_count(most);
        unsafe { ctx.make(|ctx, out| sys::coevo_ranking_table(ctx, self.as_ptr(), most, out)) }
    }

    /// The best residue pairs of the pair in row `index` of the table.
    pub fn contacts(&self, ctx: &mut Context, index: usize) -> Result<Table> {
        let index = c_count(index);
        unsafe { ctx.make(|ctx, out| sys::coevo_ranking_contacts(ctx, self.as_ptr(), index, out)) }
    }
}
