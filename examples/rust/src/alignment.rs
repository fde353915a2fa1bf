//! Alignments, and lists of them.
use crate::handle::{c_count, c_path, c_paths, c_text, pointers, sized, text};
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
        let (data, size) = sized(bytes);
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

    /// Describes files, and the alignments in folders, holding one at a time.
    pub fn describe_files(
        ctx: &mut Context,
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Table> {
        let paths = c_paths(paths)?;
        let paths = pointers(&paths);
        let (array, count) = (paths.as_ptr(), paths.len() as i64);
        unsafe { ctx.make(|ctx, out| sys::coevo_alignment_describe_files(ctx, array, count, out)) }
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

    /// The names of the families that lie side by side.
    pub fn family_names(&self) -> Vec<Cow<'_, str>> {
        (0..unsafe { sys::coevo_alignment_family_count(self.as_ptr()) })
            .map(|index| unsafe { text(sys::coevo_alignment_family_name(self.as_ptr(), index)) })
            .collect()
    }

    /// The first column of each family, from 0.
    pub fn first_columns(&self) -> Vec<usize> {
        let count = unsafe { sys::coevo_alignment_family_count(self.as_ptr()) };
        let first =
            |index| unsafe { sys::coevo_alignment_family_first_column(self.as_ptr(), index) };
        (0..count).map(|index| first(index) as usize).collect()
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

    /// Each column's `family` and `column`, and the query's `residue` and `letter` there.
    pub fn columns(&self, ctx: &mut Context) -> Result<Table> {
        unsafe { ctx.make(|ctx, out| sys::coevo_alignment_columns(ctx, self.as_ptr(), out)) }
    }

    /// What [`describe_files`](Self::describe_files) gives for a file.
    pub fn describe(&self, ctx: &mut Context) -> Result<Table> {
        unsafe { ctx.make(|ctx, out| sys::coevo_alignment_describe(ctx, self.as_ptr(), out)) }
    }

    /// A copy of one family.
    pub fn extract(&self, ctx: &mut Context, index: usize) -> Result<Self> {
        let index = c_count(index);
        unsafe { ctx.make(|ctx, out| sys::coevo_alignment_extract(ctx, self.as_ptr(), index, out)) }
    }

    /// A copy without what `max-column-gaps`, `min-coverage` and `max-identity` drop.
    pub fn filter(&self, ctx: &mut Context) -> Result<Self> {
        unsafe { ctx.make(|ctx, out| sys::coevo_alignment_filter(ctx, self.as_ptr(), out)) }
    }

    /// Names the rows' organisms, by a table of `id` and `species`.
    pub fn set_species(&mut self, ctx: &mut Context, table: &[u8]) -> Result<()> {
        let (alignment, (data, size)) = (self.0.as_ptr(), sized(table));
        ctx.call(|ctx| unsafe { sys::coevo_alignment_set_species(ctx, alignment, data, size) })
    }

    /// Names rows that are known to be partners, by a table of `id_a` and `id_b`.
    pub fn set_known_pairs(&mut self, ctx: &mut Context, table: &[u8]) -> Result<()> {
        let (alignment, (data, size)) = (self.0.as_ptr(), sized(table));
        ctx.call(|ctx| unsafe { sys::coevo_alignment_set_known_pairs(ctx, alignment, data, size) })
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
        let paths = c_paths(paths)?;
        let paths = pointers(&paths);
        let count = paths.len() as i64;
        unsafe { ctx.make(|ctx, out| sys::coevo_families_read(ctx, paths.as_ptr(), count, out)) }
    }

    /// Reads each family in the bytes that a file would hold.
    pub fn from_bytes(ctx: &mut Context, name: &str, bytes: &[u8]) -> Result<Self> {
        let name = c_text(name)?;
        let (data, size) = sized(bytes);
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
