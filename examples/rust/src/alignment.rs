//! Alignments, and lists of them.
use crate::handle::{c_path, c_text, pointers, text};
use crate::{sys, Context, Error, Result, Table};
use std::borrow::Cow;
use std::ops::Deref;
use std::path::Path;
use std::slice;

handle! {
    /// Named rows of equal length, of one family or of several joined.
    pub Alignment(coevo_alignment, coevo_alignment_free)
}
writable!(Alignment, coevo_alignment_write);

impl Alignment {
    /// Reads a file in any of the library's formats.
    pub fn read(ctx: &mut Context, path: impl AsRef<Path>) -> Result<Self> {
        let path = c_path(path)?;
        unsafe { ctx.make(|ctx, out| sys::coevo_alignment_read(ctx, path.as_ptr(), out)) }
    }

    /// Reads the bytes that such a file would hold.
    pub fn from_bytes(ctx: &mut Context, name: &str, bytes: &[u8]) -> Result<Self> {
        let name = c_text(name)?;
        let (data, size) = (bytes.as_ptr().cast(), bytes.len() as i64);
        unsafe {
            ctx.make(|ctx, out| {
                sys::coevo_alignment_read_memory(ctx, name.as_ptr(), data, size, out)
            })
        }
    }

    /// Makes a family from one header for each row, and the rows' [`states`](Self::states).
    pub fn from_states(
        ctx: &mut Context,
        name: &str,
        headers: &[impl AsRef<str>],
        states: &[u8],
    ) -> Result<Self> {
        if states.len().checked_rem(headers.len()) != Some(0) {
            return Err(Error::argument(
                "the states do not make a row for each header",
            ));
        }
        let (rows, columns) = (headers.len() as i64, (states.len() / headers.len()) as i64);
        let name = c_text(name)?;
        let headers = headers.iter().map(|header| c_text(header.as_ref()));
        let headers = headers.collect::<Result<Vec<_>>>()?;
        let headers = pointers(&headers);
        let (name, headers, states) = (name.as_ptr(), headers.as_ptr(), states.as_ptr());
        unsafe {
            ctx.make(|ctx, out| {
                sys::coevo_alignment_new(ctx, name, headers, states, rows, columns, out)
            })
        }
    }

    /// The family's name, or the families' names with `+` between them.
    pub fn name(&self) -> Cow<'_, str> {
        unsafe { text(sys::coevo_alignment_name(self.as_ptr())) }
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        unsafe { sys::coevo_alignment_row_count(self.as_ptr()) as usize }
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        unsafe { sys::coevo_alignment_column_count(self.as_ptr()) as usize }
    }

    /// The first column of each family, from 0.
    pub fn first_columns(&self) -> Vec<usize> {
        (0..unsafe { sys::coevo_alignment_family_count(self.as_ptr()) })
            .map(
                |index| unsafe { sys::coevo_alignment_family_first_column(self.as_ptr(), index) }
                    as usize,
            )
            .collect()
    }

    /// Indices into the [`alphabet`](crate::alphabet), row after row.
    pub fn states(&self) -> &[u8] {
        let count = self.row_count() * self.column_count();
        unsafe { slice::from_raw_parts(sys::coevo_alignment_states(self.as_ptr()), count) }
    }

    /// Each row's `id`, `header` and `species`.
    pub fn rows(&self, ctx: &mut Context) -> Result<Table> {
        unsafe { ctx.make(|ctx, out| sys::coevo_alignment_rows(ctx, self.as_ptr(), out)) }
    }
}

handle! {
    /// The alignments of a job. It dereferences to a slice of them.
    pub Families(coevo_families, coevo_families_free)
}

impl Families {
    /// Reads files, and the alignments in folders.
    pub fn read(
        ctx: &mut Context,
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Self> {
        let paths = paths.into_iter().map(c_path).collect::<Result<Vec<_>>>()?;
        let paths = pointers(&paths);
        let count = paths.len() as i64;
        unsafe { ctx.make(|ctx, out| sys::coevo_families_read(ctx, paths.as_ptr(), count, out)) }
    }

    /// Reads each family in the bytes that a file would hold.
    pub fn from_bytes(ctx: &mut Context, name: &str, bytes: &[u8]) -> Result<Self> {
        let name = c_text(name)?;
        let (data, size) = (bytes.as_ptr().cast(), bytes.len() as i64);
        unsafe {
            ctx.make(|ctx, out| {
                sys::coevo_families_read_memory(ctx, name.as_ptr(), data, size, out)
            })
        }
    }
}

impl Deref for Families {
    type Target = [Alignment];

    fn deref(&self) -> &[Alignment] {
        // SAFETY: an Alignment is a transparent pointer, and a shared slice cannot drop one.
        unsafe {
            let alignments = sys::coevo_families_alignments(self.as_ptr()).cast();
            slice::from_raw_parts(
                alignments,
                sys::coevo_families_count(self.as_ptr()) as usize,
            )
        }
    }
}

impl<'a> IntoIterator for &'a Families {
    type Item = &'a Alignment;
    type IntoIter = slice::Iter<'a, Alignment>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
