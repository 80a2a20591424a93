//! How much work in high precision a solve may still do.

use crate::Status;
use crate::linalg::Watch;
use crate::problem::Limits;

/// A budget of operations, under the caller's limits. It is a count, so that runs repeat exactly.
#[derive(Debug)]
pub(crate) struct Effort<'a> {
    pub limits: Limits<'a>,
    operations_left: usize,
    /// The changes of basis so far.
    pub pivots: usize,
}

impl<'a> Effort<'a> {
    pub fn new(limits: Limits<'a>, operations: usize) -> Self {
        Self { limits, operations_left: operations, pivots: 0 }
    }

    /// Fails with the status to report, if the budget or a limit allows no more work.
    #[inline]
    pub(super) fn spend(&mut self, operations: usize) -> Result<(), Status> {
        if operations == 0 {
            return Ok(());
        }
        self.operations_left =
            self.operations_left.checked_sub(operations).ok_or(Status::NumericalFailure)?;
        self.limits.check()
    }

    /// Fails if so many bytes exceed the memory limit.
    pub(super) fn hold(&self, bytes: usize) -> Result<(), Status> {
        if bytes > self.limits.memory_limit() { Err(Status::MemoryLimit) } else { Ok(()) }
    }
}
