//! A screen drawn as one page, and as figures.
use crate::handle::{c_count, c_path, text, Output};
use crate::{sys, Context, Ranking, Result, Truth};
use std::borrow::Cow;
use std::path::Path;
use std::ptr::null;

handle! {
    /// A page, which is written as "html", and its figures.
    pub Report(coevo_report, coevo_report_free)
}
writable!(Report, coevo_report_write);

impl Report {
    /// Draws a screen. A truth marks predictions as right or wrong.
    pub fn compute(ctx: &mut Context, ranking: &Ranking, truth: Option<&Truth>) -> Result<Self> {
        let (ranking, truth) = (ranking.as_ptr(), truth.map_or(null(), Truth::as_ptr));
        unsafe { ctx.make(|ctx, out| sys::coevo_report_compute(ctx, ranking, truth, out)) }
    }

    /// The names of the figures, in order.
    pub fn figure_names(&self) -> Vec<Cow<'_, str>> {
        (0..unsafe { sys::coevo_report_figure_count(self.as_ptr()) })
            .map(|index| unsafe { text(sys::coevo_report_figure_name(self.as_ptr(), index)) })
            .collect()
    }

    /// One figure, as SVG.
    pub fn figure(&self, ctx: &mut Context, index: usize) -> Result<Vec<u8>> {
        Output::open(ctx, None)?.complete(ctx, "svg", |ctx, format, output| unsafe {
            sys::coevo_report_write_figure(ctx, self.as_ptr(), c_count(index), format, output)
        })
    }

    /// Writes report.html and figures/NAME.svg into a folder.
    pub fn save(&self, ctx: &mut Context, folder: impl AsRef<Path>) -> Result<()> {
        let (report, folder) = (self.as_ptr(), c_path(folder)?);
        ctx.call(|ctx| unsafe { sys::coevo_report_write_folder(ctx, report, folder.as_ptr()) })
    }
}
