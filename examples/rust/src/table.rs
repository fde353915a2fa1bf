//! Results in bulk.
use crate::handle::{c_text, text};
use crate::{sys, Context, Result};
use std::borrow::Cow;
use std::slice;

handle! {
    /// Named columns of numbers or of text. Later releases may add columns.
    pub Table(coevo_table, coevo_table_free)
}
writable!(Table, coevo_table_write);

impl Table {
    /// The number of rows.
    pub fn row_count(&self) -> usize {
        unsafe { sys::coevo_table_row_count(self.as_ptr()) as usize }
    }

    /// The names of the columns, in order.
    pub fn column_names(&self) -> Vec<Cow<'_, str>> {
        (0..unsafe { sys::coevo_table_column_count(self.as_ptr()) })
            .map(|index| unsafe { text(sys::coevo_table_column_name(self.as_ptr(), index)) })
            .collect()
    }

    /// A column of numbers, with NaN for a missing value; `None` if there is no such column.
    pub fn numbers(&self, name: &str) -> Option<&[f64]> {
        let name = c_text(name).ok()?;
        let cells = unsafe { sys::coevo_table_numbers(self.as_ptr(), name.as_ptr()) };
        (!cells.is_null()).then(|| unsafe { slice::from_raw_parts(cells, self.row_count()) })
    }

    /// Whether there is such a column, and it holds counts or positions.
    pub fn is_integer(&self, name: &str) -> bool {
        let name = c_text(name).unwrap_or_default();
        unsafe { sys::coevo_table_is_integer(self.as_ptr(), name.as_ptr()) == 1 }
    }

    /// A column of text, with "" for a missing value; `None` if there is no such column.
    pub fn texts(&self, name: &str) -> Option<Vec<Cow<'_, str>>> {
        let name = c_text(name).ok()?;
        let cells = unsafe { sys::coevo_table_texts(self.as_ptr(), name.as_ptr()) };
        let cell = |row| unsafe { text(*cells.add(row)) };
        (!cells.is_null()).then(|| (0..self.row_count()).map(cell).collect())
    }
}
