//! Simulated complexes with known partners and contacts.
use crate::handle::{c_count, c_path, Handle};
use crate::{sys, Alignment, Context, Result, Structure, Table, Truth};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::ptr::NonNull;

handle!(Owner(coevo_simulation, coevo_simulation_free));

/// Sampled families and the truth about them.
#[derive(Debug)]
pub struct Simulation {
    owner: Owner,
    truth: ManuallyDrop<Truth>, // freed with its owner
}

impl Handle for Simulation {
    type Raw = sys::coevo_simulation;

    unsafe fn own(raw: NonNull<Self::Raw>) -> Self {
        let truth = unsafe { sys::coevo_simulation_truth(raw.as_ptr()) } as *mut _;
        let truth = NonNull::new(truth).expect("a simulation has a truth");
        Self {
            owner: Owner(raw),
            truth: ManuallyDrop::new(unsafe { Truth::own(truth) }),
        }
    }
}

impl Simulation {
    /// Samples a complex of `proteins` families of `sequences` rows.
    pub fn compute(ctx: &mut Context) -> Result<Self> {
        unsafe { ctx.make(|ctx, out| sys::coevo_simulation_compute(ctx, out)) }
    }

    /// The same, with each protein modelled on a real family and its structure.
    pub fn from_template(
        ctx: &mut Context,
        alignment: &Alignment,
        structure: &Structure,
    ) -> Result<Self> {
        let (rows, chains) = (alignment.as_ptr(), structure.as_ptr());
        unsafe {
            ctx.make(|ctx, out| sys::coevo_simulation_compute_template(ctx, rows, chains, out))
        }
    }

    /// Fails, before the long work, if [`save`](Self::save) would refuse the folder.
    pub fn check_folder(ctx: &mut Context, folder: impl AsRef<Path>) -> Result<()> {
        let folder = c_path(folder)?;
        ctx.call(|ctx| unsafe { sys::coevo_simulation_check_folder(ctx, folder.as_ptr()) })
    }

    /// The C handle, which stays owned by this value.
    pub fn as_ptr(&self) -> *const sys::coevo_simulation {
        self.owner.as_ptr()
    }

    /// The number of families.
    pub fn family_count(&self) -> usize {
        unsafe { sys::coevo_simulation_family_count(self.as_ptr()) as usize }
    }

    /// The alignment of one family. They are named P1, P2 and so on.
    pub fn family(&self, ctx: &mut Context, index: usize) -> Result<Alignment> {
        let index = c_count(index);
        unsafe { ctx.make(|ctx, out| sys::coevo_simulation_family(ctx, self.as_ptr(), index, out)) }
    }

    /// The pairs of families and of columns that are coupled.
    pub fn truth(&self) -> &Truth {
        &self.truth
    }

    /// The rows that evolved together, for each interacting pair of families.
    pub fn partners(&self, ctx: &mut Context) -> Result<Table> {
        unsafe { ctx.make(|ctx, out| sys::coevo_simulation_partners(ctx, self.as_ptr(), out)) }
    }

    /// Writes families/NAME.fasta, interactions.tsv and contacts.tsv into a folder.
    pub fn save(&self, ctx: &mut Context, folder: impl AsRef<Path>) -> Result<()> {
        let folder = c_path(folder)?;
        ctx.call(|ctx| unsafe { sys::coevo_simulation_save(ctx, self.as_ptr(), folder.as_ptr()) })
    }
}
