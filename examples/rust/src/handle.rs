//! What all handles share: ownership, writing, and text across the boundary.
//!
//! The crate's `unsafe` calls rest on the rules of coevo.h: a handle is valid until it is freed,
//! refers to no other, and owns what its getters return; arguments are only borrowed for a call.
use crate::{sys, Context, Error, Result};
use std::borrow::Cow;
use std::ffi::{CStr, CString};
use std::os::raw::{c_char, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::ptr::NonNull;

pub(crate) trait Handle {
    type Raw;

    /// # Safety
    /// `raw` is a live handle that nothing else owns.
    unsafe fn own(raw: NonNull<Self::Raw>) -> Self;
}

macro_rules! handle {
    ($(#[$doc:meta])* $visibility:vis $name:ident($raw:ident, $free:ident)) => {
        $(#[$doc])*
        #[derive(Debug)]
        #[repr(transparent)]
        $visibility struct $name(std::ptr::NonNull<sys::$raw>);

        impl $name {
            /// The C handle, which stays owned by this value.
            $visibility fn as_ptr(&self) -> *const sys::$raw {
                self.0.as_ptr()
            }
        }

        impl crate::handle::Handle for $name {
            type Raw = sys::$raw;

            unsafe fn own(raw: std::ptr::NonNull<sys::$raw>) -> Self {
                Self(raw)
            }
        }

        impl Drop for $name {
            fn drop(&mut self) {
                unsafe { sys::$free(self.0.as_ptr()) }
            }
        }

        // SAFETY: a handle is tied to no thread, and several threads may pass it as const at once.
        // Every function that changes one is wrapped with `&mut self`.
        unsafe impl Send for $name {}
        unsafe impl Sync for $name {}
    };
}

macro_rules! writable {
    ($name:ident, $write:ident) => {
        impl $name {
            /// Writes a file, whole or not at all, in a format that the C function takes.
            pub fn write(
                &self,
                ctx: &mut Context,
                format: &str,
                path: impl AsRef<std::path::Path>,
            ) -> Result<()> {
                let output = crate::handle::Output::open(ctx, Some(path.as_ref()))?;
                output.complete(ctx, format, |ctx, format, output| unsafe {
                    sys::$write(ctx, self.as_ptr(), format, output)
                })?;
                Ok(())
            }

            /// The bytes that [`write`](Self::write) would put in a file.
            pub fn to_bytes(&self, ctx: &mut Context, format: &str) -> Result<Vec<u8>> {
                let output = crate::handle::Output::open(ctx, None)?;
                output.complete(ctx, format, |ctx, format, output| unsafe {
                    sys::$write(ctx, self.as_ptr(), format, output)
                })
            }
        }
    };
}

handle!(pub(crate) Output(coevo_output, coevo_output_free));

impl Output {
    /// To a file, or else to memory.
    pub(crate) fn open(ctx: &mut Context, path: Option<&Path>) -> Result<Self> {
        let path = path.map(c_path).transpose()?;
        unsafe {
            ctx.make(|ctx, out| match path {
                Some(path) => sys::coevo_output_open(ctx, path.as_ptr(), out),
                None => sys::coevo_output_open_memory(ctx, out),
            })
        }
    }

    /// Runs `write` and finishes. Gives the bytes of a memory output, and none for a file.
    pub(crate) fn complete(
        self,
        ctx: &mut Context,
        format: &str,
        write: impl FnOnce(
            *mut sys::coevo_context,
            *const c_char,
            *mut sys::coevo_output,
        ) -> sys::coevo_status,
    ) -> Result<Vec<u8>> {
        let format = c_text(format)?;
        ctx.call(|ctx| write(ctx, format.as_ptr(), self.0.as_ptr()))?;
        unsafe {
            ctx.call(|ctx| sys::coevo_output_finish(ctx, self.0.as_ptr()))?;
            let data = sys::coevo_output_data(self.as_ptr()).cast::<u8>();
            if data.is_null() {
                return Ok(Vec::new());
            }
            let size = sys::coevo_output_size(self.as_ptr()) as usize;
            Ok(std::slice::from_raw_parts(data, size).to_vec())
        }
    }
}

pub(crate) fn c_text(text: impl AsRef<[u8]>) -> Result<CString> {
    CString::new(text.as_ref()).map_err(|_| Error::argument("a text argument holds a NUL byte"))
}

pub(crate) fn c_path(path: impl AsRef<Path>) -> Result<CString> {
    c_text(path.as_ref().as_os_str().as_bytes())
}

pub(crate) fn c_paths(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Vec<CString>> {
    paths.into_iter().map(c_path).collect()
}

/// The pointer and the size that a `_memory` function takes; null and 0 for `None`.
pub(crate) fn sized<'a>(bytes: impl Into<Option<&'a [u8]>>) -> (*const c_void, i64) {
    let bytes = bytes.into();
    bytes.map_or((std::ptr::null(), 0), |bytes| {
        (bytes.as_ptr().cast(), bytes.len() as i64)
    })
}

/// Too large a number stays too large, so that the library refuses it as such.
pub(crate) fn c_count(count: usize) -> i64 {
    count.try_into().unwrap_or(i64::MAX)
}

pub(crate) fn or_null(text: &Option<CString>) -> *const c_char {
    text.as_ref().map_or(std::ptr::null(), |text| text.as_ptr())
}

pub(crate) fn pointers(texts: &[CString]) -> Vec<*const c_char> {
    texts.iter().map(|text| text.as_ptr()).collect()
}

/// # Safety
/// `raw` is a C string that lives for `'a`.
pub(crate) unsafe fn text<'a>(raw: *const c_char) -> Cow<'a, str> {
    unsafe { CStr::from_ptr(raw) }.to_string_lossy()
}
