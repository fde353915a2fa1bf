//! Whether two families interact.
use crate::handle::text;
use crate::{sys, Context, Result};
use std::borrow::Cow;

handle! {
    /// What a screen says of one pair of families. A number that cannot be given is NaN.
    pub Verdict(coevo_verdict, coevo_verdict_free)
}

impl Verdict {
    /// The interaction score.
    pub fn score(&self) -> f64 {
        unsafe { sys::coevo_verdict_score(self.as_ptr()) }
    }

    /// The number that orders protein pairs.
    pub fn evidence(&self) -> f64 {
        unsafe { sys::coevo_verdict_evidence(self.as_ptr()) }
    }

    /// The chance of as much evidence from families that do not interact.
    pub fn p_value(&self) -> f64 {
        unsafe { sys::coevo_verdict_p_value(self.as_ptr()) }
    }

    /// A reason for doubt, or "".
    pub fn note(&self) -> Cow<'_, str> {
        unsafe { text(sys::coevo_verdict_note(self.as_ptr())) }
    }
}

/// The q-values of p-values that were chosen from `total` tests; 0 says that these are all.
pub fn q_values(ctx: &mut Context, p_values: &[f64], total: usize) -> Result<Vec<f64>> {
    ctx.fill(p_values.len(), |ctx, values, count| unsafe {
        sys::coevo_q_values(ctx, p_values.as_ptr(), count, total as i64, values)
    })
}
