//! A score for every pair of columns.
use crate::handle::c_count;
use crate::{sys, Alignment, Context, Result, Table, Verdict};

handle! {
    /// The corrected coupling score of every pair of columns of an alignment.
    pub Scores(coevo_scores, coevo_scores_free)
}
writable!(Scores, coevo_scores_write);

impl Scores {
    /// Fits a model and scores every pair of columns, without holding the whole model.
    pub fn compute(ctx: &mut Context, alignment: &Alignment) -> Result<Self> {
        unsafe { ctx.make(|ctx, out| sys::coevo_scores_compute(ctx, alignment.as_ptr(), out)) }
    }

    /// What [`compute`](Self::compute) would take, as one row of sizes, memory and time.
    pub fn plan(ctx: &mut Context, alignment: &Alignment) -> Result<Table> {
        unsafe { ctx.make(|ctx, out| sys::coevo_scores_plan(ctx, alignment.as_ptr(), out)) }
    }

    /// The number of columns, L.
    pub fn column_count(&self) -> usize {
        unsafe { sys::coevo_scores_column_count(self.as_ptr()) as usize }
    }

    /// The first column of each family, from 0.
    pub fn first_columns(&self) -> Vec<usize> {
        let count = unsafe { sys::coevo_scores_family_count(self.as_ptr()) };
        let first = |index| unsafe { sys::coevo_scores_family_first_column(self.as_ptr(), index) };
        (0..count).map(|index| first(index) as usize).collect()
    }

    /// The sum of the rows' weights.
    pub fn effective_sequences(&self) -> f64 {
        unsafe { sys::coevo_scores_effective_sequences(self.as_ptr()) }
    }

    /// The fraction of columns within which rows shared their weight.
    pub fn theta(&self) -> f64 {
        unsafe { sys::coevo_scores_theta(self.as_ptr()) }
    }

    /// Whether the fit reached its tolerance.
    pub fn converged(&self) -> bool {
        unsafe { sys::coevo_scores_converged(self.as_ptr()) == 1 }
    }

    /// The symmetric L x L matrix, row after row.
    pub fn matrix(&self, ctx: &mut Context) -> Result<Vec<f64>> {
        ctx.fill(self.column_count().pow(2), |ctx, values, count| unsafe {
            sys::coevo_scores_matrix(ctx, self.as_ptr(), values, count)
        })
    }

    /// The L x L norms of the couplings, before any correction.
    pub fn norms(&self, ctx: &mut Context) -> Result<Vec<f64>> {
        ctx.fill(self.column_count().pow(2), |ctx, values, count| unsafe {
            sys::coevo_scores_norms(ctx, self.as_ptr(), values, count)
        })
    }

    /// The L x L chances of a contact; NaN where none can be given.
    pub fn confidences(&self, ctx: &mut Context) -> Result<Vec<f64>> {
        ctx.fill(self.column_count().pow(2), |ctx, values, count| unsafe {
            sys::coevo_scores_confidences(ctx, self.as_ptr(), values, count)
        })
    }

    /// The weight of each row of the alignment; 0 for one that the fit left out.
    pub fn row_weights(&self, ctx: &mut Context) -> Result<Vec<f64>> {
        let rows = unsafe { sys::coevo_scores_row_count(self.as_ptr()) } as usize;
        ctx.fill(rows, |ctx, values, count| unsafe {
            sys::coevo_scores_row_weights(ctx, self.as_ptr(), values, count)
        })
    }

    /// Whether two of the alignment's families interact, without a screen.
    pub fn verdict(&self, ctx: &mut Context, family_a: usize, family_b: usize) -> Result<Verdict> {
        let (a, b) = (c_count(family_a), c_count(family_b));
        unsafe { ctx.make(|ctx, out| sys::coevo_verdict_compute(ctx, self.as_ptr(), a, b, out)) }
    }

    /// The interaction score of two of the alignment's families, given by their indices.
    pub fn interaction(&self, ctx: &mut Context, family_a: usize, family_b: usize) -> Result<f64> {
        let (a, b, mut score) = (c_count(family_a), c_count(family_b), 0.0);
        ctx.call(|ctx| unsafe {
            sys::coevo_scores_interaction(ctx, self.as_ptr(), a, b, &mut score)
        })?;
        Ok(score)
    }

    /// Residue pairs, best first: `family_a`, `column_a`, `family_b`, `column_b`, `score` and more.
    pub fn table(&self, ctx: &mut Context) -> Result<Table> {
        unsafe { ctx.make(|ctx, out| sys::coevo_scores_table(ctx, self.as_ptr(), out)) }
    }
}
