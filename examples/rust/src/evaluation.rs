//! Comparing predictions with a structure, or with known interactions.
use crate::handle::{c_count, c_path, c_text, or_null, sized};
use crate::{sys, Alignment, Context, Ranking, Result, Table};
use std::path::Path;

handle! {
    /// The protein chains of a structure.
    pub Structure(coevo_structure, coevo_structure_free)
}

impl Structure {
    /// Reads a PDB or mmCIF file.
    pub fn read(ctx: &mut Context, path: impl AsRef<Path>) -> Result<Self> {
        let path = c_path(path)?;
        unsafe { ctx.make(|ctx, out| sys::coevo_structure_read(ctx, path.as_ptr(), out)) }
    }

    /// Reads the bytes that such a file would hold.
    pub fn from_bytes(ctx: &mut Context, bytes: &[u8]) -> Result<Self> {
        let (data, size) = sized(bytes);
        unsafe { ctx.make(|ctx, out| sys::coevo_structure_read_memory(ctx, data, size, out)) }
    }

    /// Places families on chains by a table of `family` and `chain`, not by their sequences.
    pub fn read_chains(&mut self, ctx: &mut Context, path: impl AsRef<Path>) -> Result<()> {
        let (structure, path) = (self.0.as_ptr(), c_path(path)?);
        ctx.call(|ctx| unsafe { sys::coevo_structure_read_chains(ctx, structure, path.as_ptr()) })
    }

    /// As [`read_chains`](Self::read_chains), from the bytes of the table.
    pub fn set_chains(&mut self, ctx: &mut Context, table: &[u8]) -> Result<()> {
        let (structure, (data, size)) = (self.0.as_ptr(), sized(table));
        ctx.call(|ctx| unsafe {
            sys::coevo_structure_read_chains_memory(ctx, structure, data, size)
        })
    }
}

handle! {
    /// Which families interact, and which of their columns touch.
    pub Truth(coevo_truth, coevo_truth_free)
}

fn answer(found: i32) -> Option<bool> {
    (found >= 0).then_some(found == 1)
}

impl Truth {
    /// Places a screen's families on the chains, and finds the contacts.
    pub fn from_ranking(
        ctx: &mut Context,
        structure: &Structure,
        ranking: &Ranking,
    ) -> Result<Self> {
        let (structure, ranking) = (structure.as_ptr(), ranking.as_ptr());
        unsafe { ctx.make(|ctx, out| sys::coevo_truth_from_ranking(ctx, structure, ranking, out)) }
    }

    /// The same for alignments. With none, the families are those of the structure's chain table.
    pub fn from_alignments<'a>(
        ctx: &mut Context,
        structure: &Structure,
        families: impl IntoIterator<Item = &'a Alignment>,
    ) -> Result<Self> {
        let families: Vec<_> = families.into_iter().map(Alignment::as_ptr).collect();
        let (chains, array, count) = (structure.as_ptr(), families.as_ptr(), families.len() as i64);
        unsafe {
            ctx.make(|ctx, out| sys::coevo_truth_from_alignments(ctx, chains, array, count, out))
        }
    }

    /// Reads a table of `family_a family_b`, one of `family_a column_a family_b column_b`, or both.
    pub fn read(
        ctx: &mut Context,
        interactions: Option<&Path>,
        contacts: Option<&Path>,
    ) -> Result<Self> {
        let interactions = interactions.map(c_path).transpose()?;
        let contacts = contacts.map(c_path).transpose()?;
        let (interactions, contacts) = (or_null(&interactions), or_null(&contacts));
        unsafe { ctx.make(|ctx, out| sys::coevo_truth_read(ctx, interactions, contacts, out)) }
    }

    /// Reads the bytes that such files would hold.
    pub fn from_bytes(
        ctx: &mut Context,
        interactions: Option<&[u8]>,
        contacts: Option<&[u8]>,
    ) -> Result<Self> {
        let (a, b) = (sized(interactions), sized(contacts));
        unsafe { ctx.make(|ctx, out| sys::coevo_truth_read_memory(ctx, a.0, a.1, b.0, b.1, out)) }
    }

    /// `None` if a family was left out.
    pub fn interacts(&self, family_a: &str, family_b: &str) -> Option<bool> {
        let (a, b) = (c_text(family_a).ok()?, c_text(family_b).ok()?);
        answer(unsafe { sys::coevo_truth_interacts(self.as_ptr(), a.as_ptr(), b.as_ptr()) })
    }

    /// Columns count from 0 in their family. `None` if it is not known.
    pub fn touches(
        &self,
        family_a: &str,
        column_a: usize,
        family_b: &str,
        column_b: usize,
    ) -> Option<bool> {
        let (a, b) = (c_text(family_a).ok()?, c_text(family_b).ok()?);
        let (i, j) = (c_count(column_a), c_count(column_b));
        answer(unsafe { sys::coevo_truth_touches(self.as_ptr(), a.as_ptr(), i, b.as_ptr(), j) })
    }

    /// The table "interactions", "contacts", "chains" or "columns".
    pub fn table(&self, ctx: &mut Context, name: &str) -> Result<Table> {
        let (truth, name) = (self.as_ptr(), c_text(name)?);
        unsafe { ctx.make(|ctx, out| sys::coevo_truth_table(ctx, truth, name.as_ptr(), out)) }
    }
}

handle! {
    /// How well predictions agree with a truth.
    pub Evaluation(coevo_evaluation, coevo_evaluation_free)
}

impl Evaluation {
    /// Compares a screen's protein pairs and residue pairs with a truth.
    pub fn compute(ctx: &mut Context, ranking: &Ranking, truth: &Truth) -> Result<Self> {
        let (ranking, truth) = (ranking.as_ptr(), truth.as_ptr());
        unsafe { ctx.make(|ctx, out| sys::coevo_evaluation_compute(ctx, ranking, truth, out)) }
    }

    /// The same for any program's tables of protein pairs or residue pairs, each with a `score`.
    pub fn of_files(
        ctx: &mut Context,
        pairs: Option<&Path>,
        residue_pairs: Option<&Path>,
        truth: &Truth,
    ) -> Result<Self> {
        let pairs = pairs.map(c_path).transpose()?;
        let residue_pairs = residue_pairs.map(c_path).transpose()?;
        let (a, b, truth) = (or_null(&pairs), or_null(&residue_pairs), truth.as_ptr());
        unsafe { ctx.make(|ctx, out| sys::coevo_evaluation_compute_files(ctx, a, b, truth, out)) }
    }

    /// The same for the bytes that such files would hold.
    pub fn of_bytes(
        ctx: &mut Context,
        pairs: Option<&[u8]>,
        residue_pairs: Option<&[u8]>,
        truth: &Truth,
    ) -> Result<Self> {
        let (a, b, truth) = (sized(pairs), sized(residue_pairs), truth.as_ptr());
        unsafe {
            ctx.make(|ctx, out| {
                sys::coevo_evaluation_compute_memory(ctx, a.0, a.1, b.0, b.1, truth, out)
            })
        }
    }

    /// One of the "metrics", such as "auc"; NaN if these inputs do not define it.
    pub fn metric(&self, name: &str) -> f64 {
        let name = c_text(name).unwrap_or_default();
        unsafe { sys::coevo_evaluation_metric(self.as_ptr(), name.as_ptr()) }
    }

    /// The table "metrics", "pairs", "roc", "histogram", "between", "within" or another.
    pub fn table(&self, ctx: &mut Context, name: &str) -> Result<Table> {
        let (source, name) = (self.as_ptr(), c_text(name)?);
        unsafe { ctx.make(|ctx, out| sys::coevo_evaluation_table(ctx, source, name.as_ptr(), out)) }
    }
}
