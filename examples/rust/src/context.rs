//! Options, and closures for log and progress.
use crate::handle::{c_text, or_null, text, Handle};
use crate::{sys, Error, Result};
use std::any::Any;
use std::collections::BTreeMap;
use std::os::raw::{c_char, c_void};
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};
use std::ptr::{null_mut, NonNull};

/// How much a log message matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// What was done to the input, such as rows left out.
    Note,
    /// A reason to doubt the result.
    Warning,
}

/// Each option's name, with a line on what it does and takes.
pub fn options() -> BTreeMap<String, String> {
    let owned = |raw| unsafe { text(raw) }.into_owned();
    (0..)
        .map(|index| unsafe { sys::coevo_option_name(index) })
        .take_while(|name| !name.is_null())
        .map(|name| (owned(name), owned(unsafe { sys::coevo_option_help(name) })))
        .collect()
}

type Log = Box<dyn FnMut(Level, &str) + Send>;
type Progress = Box<dyn FnMut(&str, f64) -> bool + Send>;

struct Callbacks {
    log: Log,
    progress: Progress,
    panic: Option<Box<dyn Any + Send>>,
}

/// Options and callbacks. A panic in a closure cancels the call, and resumes once the library has
/// returned.
///
/// A context may move between threads, but is not shared:
///
/// ```compile_fail,E0277
/// fn shared<T: Sync>() {}
/// shared::<coevo::Context>();
/// ```
#[derive(Debug)]
pub struct Context {
    raw: *mut sys::coevo_context,
    // Not a Box, because the library holds a copy of the pointer.
    callbacks: *mut Callbacks,
}

// SAFETY: the C context is tied to no thread, and the closures are Send.
unsafe impl Send for Context {}

impl Context {
    /// A context with default options, which logs nothing.
    pub fn new() -> Result<Self> {
        let mut raw = null_mut();
        let status = unsafe { sys::coevo_context_new(&mut raw) };
        if raw.is_null() {
            return Err(Error::new(status, unsafe {
                text(sys::coevo_status_text(status))
            }));
        }
        Self::own(raw)
    }

    /// A context with the same options, such as for another thread. It has no closures.
    pub fn try_clone(&mut self) -> Result<Self> {
        let mut raw = null_mut();
        self.call(|ctx| unsafe { sys::coevo_context_copy(ctx, &mut raw) })?;
        Self::own(raw)
    }

    /// Puts one option back to its default, or with `None` all of them.
    pub fn reset(&mut self, name: Option<&str>) -> Result<()> {
        let name = name.map(c_text).transpose()?;
        self.call(|ctx| unsafe { sys::coevo_context_reset(ctx, or_null(&name)) })
    }

    fn own(raw: *mut sys::coevo_context) -> Result<Self> {
        let callbacks = Box::into_raw(Box::new(Callbacks {
            log: Box::new(|_, _| ()),
            progress: Box::new(|_, _| true),
            panic: None,
        }));
        let mut made = Self { raw, callbacks };
        let user = callbacks.cast();
        made.call(|ctx| unsafe { sys::coevo_context_set_log(ctx, Some(relay_log), user) })?;
        made.call(|ctx| unsafe {
            sys::coevo_context_set_progress(ctx, Some(relay_progress), user)
        })?;
        Ok(made)
    }

    /// Sets an option, named and spelt as on the command line: `ctx.set("theta", 0.2)`.
    pub fn set(&mut self, name: &str, value: impl ToString) -> Result<()> {
        let (name, value) = (c_text(name)?, c_text(value.to_string())?);
        self.call(|ctx| unsafe { sys::coevo_context_set(ctx, name.as_ptr(), value.as_ptr()) })
    }

    /// As [`set`](Self::set), for a number.
    pub fn set_number(&mut self, name: &str, value: f64) -> Result<()> {
        let name = c_text(name)?;
        self.call(|ctx| unsafe { sys::coevo_context_set_number(ctx, name.as_ptr(), value) })
    }

    /// An option's value, or `None` if there is no such option.
    pub fn get(&self, name: &str) -> Option<String> {
        let name = c_text(name).ok()?;
        let value = unsafe { sys::coevo_context_get(self.raw, name.as_ptr()) };
        (!value.is_null()).then(|| unsafe { text(value) }.into_owned())
    }

    /// Sets the closure that receives notes and warnings.
    pub fn on_log(&mut self, log: impl FnMut(Level, &str) + Send + 'static) {
        self.callbacks().log = Box::new(log);
    }

    /// Sets the closure that receives a stage and the fraction of it done. It returns whether to
    /// go on.
    pub fn on_progress(&mut self, progress: impl FnMut(&str, f64) -> bool + Send + 'static) {
        self.callbacks().progress = Box::new(progress);
    }

    /// Calls a function of [`sys`] with the C context, and turns its status into a result.
    pub fn call(
        &mut self,
        function: impl FnOnce(*mut sys::coevo_context) -> sys::coevo_status,
    ) -> Result<()> {
        let status = function(self.raw);
        if let Some(panic) = self.callbacks().panic.take() {
            resume_unwind(panic);
        }
        if status == sys::COEVO_OK as sys::coevo_status {
            return Ok(());
        }
        let message = unsafe { text(sys::coevo_context_error(self.raw)) };
        Err(Error::new(status, message))
    }

    /// # Safety
    /// `function` stores a new handle, or null, through its second argument.
    pub(crate) unsafe fn make<H: Handle>(
        &mut self,
        function: impl FnOnce(*mut sys::coevo_context, *mut *mut H::Raw) -> sys::coevo_status,
    ) -> Result<H> {
        let mut made = None;
        self.call(|ctx| {
            let mut raw = null_mut();
            let status = function(ctx, &mut raw);
            // Owned at once, so that a resumed panic frees it.
            made = NonNull::new(raw).map(|raw| unsafe { H::own(raw) });
            status
        })?;
        Ok(made.expect("a call that succeeds gives a handle"))
    }

    /// Gives `function` an array of `count` values to fill, and its length.
    pub(crate) fn fill(
        &mut self,
        count: usize,
        function: impl FnOnce(*mut sys::coevo_context, *mut f64, i64) -> sys::coevo_status,
    ) -> Result<Vec<f64>> {
        let mut values = vec![0.0; count];
        self.call(|ctx| function(ctx, values.as_mut_ptr(), count as i64))?;
        Ok(values)
    }

    fn callbacks(&mut self) -> &mut Callbacks {
        // SAFETY: the library uses them only during a call, which borrows `self` mutably too.
        unsafe { &mut *self.callbacks }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        unsafe {
            sys::coevo_context_free(self.raw);
            drop(Box::from_raw(self.callbacks));
        }
    }
}

/// Runs `closure` and keeps its panic. Gives `None` once any closure of this call has panicked.
unsafe fn guarded<T>(user: *mut c_void, closure: impl FnOnce(&mut Callbacks) -> T) -> Option<T> {
    let callbacks = unsafe { &mut *user.cast::<Callbacks>() };
    if callbacks.panic.is_some() {
        return None;
    }
    catch_unwind(AssertUnwindSafe(|| closure(callbacks)))
        .map_err(|panic| callbacks.panic = Some(panic))
        .ok()
}

unsafe extern "C" fn relay_log(user: *mut c_void, level: i32, message: *const c_char) {
    let level = match level as sys::coevo_log_level {
        sys::COEVO_LOG_WARNING => Level::Warning,
        _ => Level::Note,
    };
    unsafe { guarded(user, |callbacks| (callbacks.log)(level, &text(message))) };
}

unsafe extern "C" fn relay_progress(user: *mut c_void, stage: *const c_char, done: f64) -> i32 {
    let go_on = unsafe { guarded(user, |callbacks| (callbacks.progress)(&text(stage), done)) };
    i32::from(go_on != Some(true))
}
