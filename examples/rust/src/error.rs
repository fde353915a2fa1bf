//! The library's statuses as Rust errors.
use crate::sys;
use std::fmt;

/// The outcome of a call.
pub type Result<T> = std::result::Result<T, Error>;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is out of range, or an option is bad.
    Argument,
    /// An allocation failed.
    Memory,
    /// A file could not be read or written.
    Io,
    /// An input is malformed, damaged or from a newer release.
    Format,
    /// The inputs are well formed but cannot give the result.
    Data,
    /// The job is past `max-memory` or a stated size limit.
    Limit,
    /// The progress closure asked to stop.
    Cancelled,
    /// A status from a later release of the library.
    Other,
}

/// A failed call. It displays as the library's message.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    pub(crate) fn new(status: sys::coevo_status, message: impl Into<String>) -> Self {
        let kind = match status as sys::coevo_status_code {
            sys::COEVO_ERR_ARGUMENT => ErrorKind::Argument,
            sys::COEVO_ERR_MEMORY => ErrorKind::Memory,
            sys::COEVO_ERR_IO => ErrorKind::Io,
            sys::COEVO_ERR_FORMAT => ErrorKind::Format,
            sys::COEVO_ERR_DATA => ErrorKind::Data,
            sys::COEVO_ERR_LIMIT => ErrorKind::Limit,
            sys::COEVO_ERR_CANCELLED => ErrorKind::Cancelled,
            _ => ErrorKind::Other,
        };
        let message = message.into();
        Self { kind, message }
    }

    pub(crate) fn argument(message: &str) -> Self {
        Self::new(sys::COEVO_ERR_ARGUMENT as sys::coevo_status, message)
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
