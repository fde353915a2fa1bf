//! Potts models.
use crate::handle::{c_count, c_path, c_text, sized, text};
use crate::{sys, Alignment, Context, Result, Scores, Table, STATES};
use std::borrow::Cow;
use std::path::Path;

handle! {
    /// Fields and couplings over the columns of an alignment.
    pub Potts(coevo_potts, coevo_potts_free)
}
writable!(Potts, coevo_potts_write);

/// The effect of state a in column i is at 21 i + a.
#[derive(Clone, Debug, PartialEq)]
pub struct Effects {
    /// The change in log probability.
    pub whole: Vec<f64>,
    /// Its part from across the interface.
    pub interface: Vec<f64>,
}

impl Potts {
    /// Fits a model, and gives it in the zero-sum gauge.
    pub fn fit(ctx: &mut Context, alignment: &Alignment) -> Result<Self> {
        unsafe { ctx.make(|ctx, out| sys::coevo_potts_fit(ctx, alignment.as_ptr(), out)) }
    }

    /// As [`fit`](Self::fit), with couplings only where the symmetric L x L mask is true.
    pub fn fit_masked(ctx: &mut Context, alignment: &Alignment, allowed: &[bool]) -> Result<Self> {
        let (rows, mask, count) = (alignment.as_ptr(), allowed.as_ptr(), allowed.len() as i64);
        unsafe {
            ctx.make(|ctx, out| sys::coevo_potts_fit_masked(ctx, rows, mask.cast(), count, out))
        }
    }

    /// Reads a model that was written as "coevo".
    pub fn read(ctx: &mut Context, path: impl AsRef<Path>) -> Result<Self> {
        let path = c_path(path)?;
        unsafe { ctx.make(|ctx, out| sys::coevo_potts_read(ctx, path.as_ptr(), out)) }
    }

    /// Reads the bytes that such a file would hold.
    pub fn from_bytes(ctx: &mut Context, bytes: &[u8]) -> Result<Self> {
        let (data, size) = sized(bytes);
        unsafe { ctx.make(|ctx, out| sys::coevo_potts_read_memory(ctx, data, size, out)) }
    }

    /// Makes a model from each family's number of columns, and arrays laid out as
    /// [`fields`](Self::fields) and [`couplings`](Self::couplings) give them.
    pub fn from_arrays(
        ctx: &mut Context,
        lengths: &[usize],
        fields: &[f64],
        couplings: &[f64],
    ) -> Result<Self> {
        let lengths: Vec<_> = lengths.iter().map(|&length| length as i64).collect();
        unsafe {
            ctx.make(|ctx, out| {
                sys::coevo_potts_new(
                    ctx,
                    lengths.as_ptr(),
                    lengths.len() as i64,
                    fields.as_ptr(),
                    fields.len() as i64,
                    couplings.as_ptr(),
                    couplings.len() as i64,
                    out,
                )
            })
        }
    }

    /// The number of columns, L.
    pub fn column_count(&self) -> usize {
        unsafe { sys::coevo_potts_column_count(self.as_ptr()) as usize }
    }

    /// The names of the families that lie side by side.
    pub fn family_names(&self) -> Vec<Cow<'_, str>> {
        (0..unsafe { sys::coevo_potts_family_count(self.as_ptr()) })
            .map(|index| unsafe { text(sys::coevo_potts_family_name(self.as_ptr(), index)) })
            .collect()
    }

    /// The first column of each family, from 0.
    pub fn first_columns(&self) -> Vec<usize> {
        let count = unsafe { sys::coevo_potts_family_count(self.as_ptr()) };
        let first = |index| unsafe { sys::coevo_potts_family_first_column(self.as_ptr(), index) };
        (0..count).map(|index| first(index) as usize).collect()
    }

    /// The field of state a in column i is at 21 i + a.
    pub fn fields(&self, ctx: &mut Context) -> Result<Vec<f64>> {
        ctx.fill(STATES * self.column_count(), |ctx, values, count| unsafe {
            sys::coevo_potts_fields(ctx, self.as_ptr(), values, count)
        })
    }

    /// A 21 x 21 block for each pair of columns, in the order (0, 1), (0, 2) ... (1, 2) ...
    pub fn couplings(&self, ctx: &mut Context) -> Result<Vec<f64>> {
        let pairs = self.column_count() * (self.column_count() - 1) / 2;
        ctx.fill(STATES * STATES * pairs, |ctx, values, count| unsafe {
            sys::coevo_potts_couplings(ctx, self.as_ptr(), values, count)
        })
    }

    /// The 21 x 21 couplings of two columns, with a row for each state of the first.
    pub fn pair_couplings(
        &self,
        ctx: &mut Context,
        column_a: usize,
        column_b: usize,
    ) -> Result<Vec<f64>> {
        let (a, b) = (c_count(column_a), c_count(column_b));
        ctx.fill(STATES * STATES, |ctx, values, count| unsafe {
            sys::coevo_potts_pair_couplings(ctx, self.as_ptr(), a, b, values, count)
        })
    }

    /// Changes the gauge to "zero-sum", "lattice-gas" or "query".
    pub fn set_gauge(&mut self, ctx: &mut Context, gauge: &str) -> Result<()> {
        let gauge = c_text(gauge)?;
        ctx.call(|ctx| unsafe { sys::coevo_potts_set_gauge(ctx, self.0.as_ptr(), gauge.as_ptr()) })
    }

    /// The energy of each row; lower is more probable.
    pub fn energies(&self, ctx: &mut Context, rows: &Alignment) -> Result<Vec<f64>> {
        ctx.fill(rows.row_count(), |ctx, values, count| unsafe {
            sys::coevo_potts_energies(ctx, self.as_ptr(), rows.as_ptr(), values, count)
        })
    }

    /// The part of each row's energy from couplings between two families. It depends on the gauge.
    pub fn energies_between(
        &self,
        ctx: &mut Context,
        rows: &Alignment,
        family_a: usize,
        family_b: usize,
    ) -> Result<Vec<f64>> {
        let (potts, a, b) = (self.as_ptr(), c_count(family_a), c_count(family_b));
        ctx.fill(rows.row_count(), |ctx, values, count| unsafe {
            sys::coevo_potts_energies_between(ctx, potts, rows.as_ptr(), a, b, values, count)
        })
    }

    /// The scores of its residue pairs, without another fit.
    pub fn scores(&self, ctx: &mut Context) -> Result<Scores> {
        unsafe { ctx.make(|ctx, out| sys::coevo_scores_from_potts(ctx, self.as_ptr(), out)) }
    }

    /// The `effect` and `interface_effect` of every substitution in the query.
    pub fn mutations(&self, ctx: &mut Context) -> Result<Table> {
        unsafe { ctx.make(|ctx, out| sys::coevo_potts_mutations(ctx, self.as_ptr(), out)) }
    }

    /// The effects of [`mutations`](Self::mutations) in any sequence of states.
    pub fn substitution_effects(&self, ctx: &mut Context, sequence: &[u8]) -> Result<Effects> {
        let mut interface = vec![0.0; STATES * sequence.len()];
        let (states, length) = (sequence.as_ptr(), sequence.len() as i64);
        let whole = ctx.fill(interface.len(), |ctx, values, count| unsafe {
            let (potts, across) = (self.as_ptr(), interface.as_mut_ptr());
            sys::coevo_potts_substitution_effects(ctx, potts, states, length, values, across, count)
        })?;
        Ok(Effects { whole, interface })
    }

    /// Draws `count` rows, by the options `seed` and `sweeps`.
    pub fn sample(&self, ctx: &mut Context, count: usize) -> Result<Alignment> {
        let count = c_count(count);
        unsafe { ctx.make(|ctx, out| sys::coevo_potts_sample(ctx, self.as_ptr(), count, out)) }
    }
}
